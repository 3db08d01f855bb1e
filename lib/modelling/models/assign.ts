import { Transaction } from '../plan/transaction.js';
import { demandObject } from '../../core/support/arguments.js';
import { enumerableKeys } from '../../core/support/objects.js';
import { invalid } from '../../core/errors/validation-error.js';
import { throughView, views } from '../../core/descriptors/views.js';
import { isUnderConstruction } from '../plan/construction.js';
import { demandShallow } from '../plan/raw-issues.js';
import {
  dataOf,
  type Ignoring,
  ignoresUnknown,
  type Input,
  type LoadOptions,
  type Unchecked,
} from '../transfer/input.js';
import { Load, type Mode } from '../transfer/load.js';
import { planOfAny } from '../plan/plan.js';
import { brokenRules, deferrerOf } from '../plan/rules.js';

/** Inside a class, where the type of `this` is not known yet. */
export function assign<Self extends object, Name extends keyof Self>(
  object: Self,
  values: Pick<Self, Name>,
  options?: LoadOptions,
): Self;
/** With `unknown: 'ignore'`, a literal may have further keys. */
export function assign<Self extends object>(
  object: Self,
  values: NoInfer<Input<Self>> & Record<string, unknown>,
  options: Ignoring,
): Self;
/**
 * Writes all of `values` or none, then notifies as one batch. One `ValidationError` reports every
 * bad value and every key that cannot be written. Returns the object.
 */
export function assign<Self extends object, Data = never>(
  object: Self,
  values: NoInfer<Input<Self>> | Unchecked<Data>,
  options?: LoadOptions,
): Self;
export function assign(object: object, values: unknown, options?: LoadOptions): object {
  const load = loadFor('assign()', object, values, 'assign');
  new Transaction(object).run(update, load, ignoresUnknown('assign()', options));
  return object;
}

/** Checks the arguments of a function that updates an object. */
export function loadFor(where: string, object: object, values: unknown, mode: Mode): Load {
  demandObject(where, object);
  // A getter in `values` must not see the object half-changed.
  const data = { ...dataOf(object, values) };
  if (views.has(object)) throw throughView(object, enumerableKeys(data)[0] ?? '*');
  demandShallow(object);
  return new Load(object, planOfAny(object), data, mode);
}

function update(transaction: Transaction, load: Load, ignoring: boolean): void {
  transaction.defersRules = !deferrerOf(transaction);
  load.run(ignoring);
  conclude(transaction, load);
}

/** Throws what has been refused, or else what breaks an invariant. */
export function conclude(transaction: Transaction, load: Load, rules = load.plan.rules): void {
  const { self } = load;
  const tests = rules.length > 0 && transaction.defersRules && !isUnderConstruction(self);
  const faults = load.faults ?? (tests ? brokenRules(self, rules) : undefined);
  if (faults) throw invalid(self, faults);
}
