import type { Key } from '../descriptors/protocol.js';
import { isObject, isPromise } from '../support/objects.js';
import { label } from '../support/wording.js';

/**
 * A predicate that does not compile if it is async. `Promised` is inferred only from a promise, so
 * a result whose type is not known yet passes.
 */
export type Predicate<Args extends unknown[], Verdict, Promised> = ((
  ...args: Args
) => Verdict | PromiseLike<Promised>) &
  NoInfer<[Promised] extends [never] ? unknown : unknown extends Promised ? unknown : NotAsync>;

interface NotAsync {
  readonly 'must not be async': never;
}

/** A promise is truthy, so an async rule would otherwise pass everything. */
export function assertSync(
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
