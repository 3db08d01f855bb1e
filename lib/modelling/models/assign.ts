import { readonlyViewError, viewTargets } from '../../core/descriptors/views.js';
import { validationError } from '../../core/errors/validation-error.js';
import { assertObject } from '../../core/support/arguments.js';
import { enumerableKeys } from '../../core/support/objects.js';
import { isUnderConstruction } from '../plan/construction.js';
import { planOfAny } from '../plan/plan.js';
import { assertNotTooDeep } from '../plan/raw-issues.js';
import { brokenRules, deferringTransaction } from '../plan/rules.js';
import { Transaction } from '../plan/transaction.js';
import {
  dataOf,
  ignoresUnknown,
  type Ignoring,
  type Input,
  type LoadOptions,
  type Unchecked,
} from '../transfer/input.js';
import { Load, type Mode } from '../transfer/load.js';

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
  assertObject(where, object);
  // A getter in `values` must not see the object half-changed.
  const data = { ...dataOf(object, values) };
  if (viewTargets.has(object)) throw readonlyViewError(object, enumerableKeys(data)[0] ?? '*');
  assertNotTooDeep(object);
  return new Load(object, planOfAny(object), data, mode);
}

function update(transaction: Transaction, load: Load, ignoring: boolean): void {
  transaction.defersRules = !deferringTransaction(transaction);
  load.run(ignoring);
  assertValid(transaction, load);
}

/** Throws what has been refused, or else what breaks an invariant. */
export function assertValid(transaction: Transaction, load: Load, rules = load.plan.rules): void {
  const { self } = load;
  const tests = rules.length > 0 && transaction.defersRules && !isUnderConstruction(self);
  const rawIssues = load.rawIssues ?? (tests ? brokenRules(self, rules) : undefined);
  if (rawIssues) throw validationError(self, rawIssues);
}
