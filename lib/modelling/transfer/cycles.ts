// `JSON.stringify` finds a cycle by meeting the same result of `toJSON` again. A model gives new data at
// each call, so a cycle would overflow the stack. In a long run of calls, each object therefore gives the
// same data object each time, with fresh values. It is `JSON.stringify` that reports the cycle, so a
// replacer that leaves the back reference out still works.

import { hasKeys } from '../../core/support/objects.js';
import type { Data } from './snapshot.js';

/** Nothing is recorded for this many calls, to keep small documents fast. A cycle makes more. */
const FREE_CALLS = 100;

let calls = 0;
/** The data that each object has given. It is dropped when the running job ends. */
let given: WeakMap<object, Data> | undefined;

/** What the `toJSON` of `self` should return for `data`. `key` is the argument of that `toJSON`. */
export function exposeCycles(self: object, data: Data, key: unknown): Data {
  // `JSON.stringify` passes a string, and an empty one at the top of a document.
  if (typeof key !== 'string') return data;
  if (key === '') calls = 0;
  if (++calls <= FREE_CALLS || !Object.values(data).some(value => typeof value === 'object'))
    return data;
  if (!given) void Promise.resolve().then(() => (given = undefined));
  const earlier = (given ??= new WeakMap()).get(self);
  if (earlier && hasKeys(earlier, Object.keys(data))) return Object.assign(earlier, data);
  given.set(self, data);
  return data;
}
