/** One link of a chain of tests, which V8 joins into a straight line. */
export default function allStored(
  key: symbol,
  rest: (self: object) => boolean,
): (self: object) => boolean {
  return self => key in self && rest(self);
}
