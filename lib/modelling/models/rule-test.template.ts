/** The test of one rule for one class. `hasAllStored` is a quick test that implies `hasAllValues`. */
export default function testRule(
  predicate: (self: object) => unknown,
  hasAllStored: (self: object) => boolean,
  hasAllValues: (self: object) => boolean,
  silently: (fn: (self: object) => unknown, self: object) => unknown,
  judge: (verdict: unknown, self: object) => boolean,
): (self: object) => boolean {
  return self => {
    if (!hasAllStored(self) && !hasAllValues(self)) return true;
    const verdict = silently(predicate, self);
    return verdict === true || judge(verdict, self);
  };
}
