import { isObject, isPromise } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import { label } from '../core/wording.js';

/** A promise is truthy, so an async rule would otherwise pass everything. */
export function demandSync(
  verdict: unknown,
  self: object,
  name: Key,
  cure = 'Validate before you assign',
): void {
  if (!isObject(verdict) || typeof (verdict as PromiseLike<unknown>).then !== 'function') return;
  // The error below reports the fault. A late rejection must not crash the process as well.
  if (isPromise(verdict)) verdict.catch(() => {});
  throw new TypeError(
    `${label(self, name)} has an async validator, and a write cannot wait for a promise. ${cure}`,
  );
}
