/**
 * Tests that `self` has `key`, and then calls `rest`. V8 inlines a chain of these into one
 * function.
 */
export default function allStored(
  key: symbol,
  rest: (self: object) => boolean,
): (self: object) => boolean {
  return self => key in self && rest(self);
}
