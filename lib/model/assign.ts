import { demand, demandObject } from '../core/arguments.js';
import { enumerableKeys } from '../core/objects.js';
import { writeInitial } from '../core/place.js';
import { standIns, throughStandIn } from '../core/stand-ins.js';
import { invalid } from '../core/validation-error.js';
import { collect } from './issues.js';
import { type Scope, transaction } from './rules.js';
import { planWrites, type Write } from './writes.js';

/** Values for some of an object's members. */
export type Values<Self> = {
  readonly [Name in keyof Self]?: Self[Name];
};

/** Input whose keys are not known until run time, such as parsed JSON. */
export type Unchecked<Input> = string extends keyof Input ? Input : never;

/**
 * Writes all of `values` or none, then notifies as one batch. One `ValidationError` reports every
 * bad value and every key that cannot be written. Returns the object.
 */
export function assign<Self extends object, Input extends object = never>(
  object: Self,
  values: NoInfer<Values<Self>> | Unchecked<Input>,
): Self {
  demandObject('assign()', object);
  demandValues('assign()', values);
  if (standIns.has(object)) throw throughStandIn(object, enumerableKeys(values)[0] ?? '*');
  writeAll(object, values, 'all', (write, value) => write.set(object, value));
  return object;
}

/** Writes initial values by the rules of `assign`. Invariants are left to a later `check`. */
export function initialize(object: object, values: object): void {
  writeAll(object, values, 'none', ({ set, name }, value) =>
    writeInitial(set, object, name, value),
  );
}

export function demandValues(where: string, values: unknown): asserts values is object {
  // The entries of an array or a Map are no attributes.
  const isRecord = typeof values === 'object' && values && !(Symbol.iterator in values);
  demand(isRecord, where, 'an object of values', values);
}

function writeAll(
  object: object,
  values: object,
  scope: Scope,
  apply: (write: Write, value: unknown) => void,
): void {
  const { writes, issues } = planWrites(object, values);
  // A getter in `values` must not see the object half-changed.
  const given = writes.map(({ name }): unknown => Reflect.get(values, name));
  transaction(object, scope, () => {
    // A setter that cannot be rolled back runs last, and not at all if anything else was refused.
    for (const reversible of [true, false]) {
      writes.forEach((write, index) => {
        if (write.reversible !== reversible) return;
        collect(issues, object, write.name, () => apply(write, given[index]));
      });
      if (issues.length > 0) throw invalid(object, issues);
    }
  });
}
