/**
 * Tests that `self[key]` is not `undefined`, and then calls `rest`. V8 inlines a chain of these into one
 * function.
 */
export default function allStored(
  key: symbol,
  rest: (self: object) => boolean,
): (self: object) => boolean {
  return self => (self as Record<symbol, unknown>)[key] !== undefined && rest(self);
}
