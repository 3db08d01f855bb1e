import type { Site } from '../descriptors/protocol.js';
import type { Key } from '../support/keys.js';
import { isObject, isPromise } from '../support/objects.js';
import { label } from '../support/wording.js';
import type { Step } from './pipe.template.js';
import { refuseValue } from './refusal.js';
import type { KnownStep } from './write-step.js';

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

/** Given a site, makes the step that refuses a value with `message` unless `predicate` accepts it. */
export function predicateStep(
  predicate: (value: unknown, self: object) => unknown,
  message: string,
): (site: Site) => Step {
  return site => {
    // This is a function of its own to keep the step small enough for V8 to inline.
    const judge = (verdict: unknown, value: unknown, self: object): unknown => {
      assertSync(verdict, self, site.name);
      return verdict ? value : refuseValue(self, site, message, value);
    };
    const step: KnownStep = (value, self) => {
      const verdict = predicate(value, self);
      return verdict === true ? value : judge(verdict, value, self);
    };
    step.check = { predicate, judge };
    return step;
  };
}

/** A promise is truthy, so an async rule would otherwise pass everything. */
export function assertSync(
  verdict: unknown,
  self: object,
  name: Key,
  cure = 'Validate before you assign',
): void {
  if (!isObject(verdict) || typeof (verdict as PromiseLike<unknown>).then !== 'function') return;
  // The error below reports the mistake. A late rejection must not crash the process as well.
  if (isPromise(verdict)) verdict.catch(() => {});
  throw new TypeError(
    `${label(self, name)} has an async validator, and a write cannot wait for a promise. ${cure}`,
  );
}
