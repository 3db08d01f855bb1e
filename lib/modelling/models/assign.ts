import { deferringTransaction } from '../plan/rules.js';
import { Transaction } from '../plan/transaction.js';
import {
  ignoresUnknown,
  type IgnoreUnknown,
  type Input,
  type LoadOptions,
  type Unchecked,
} from '../transfer/input.js';
import type { Load } from '../transfer/load.js';
import { assertValid, loadFor } from '../transfer/update.js';

/** `assign` inside a class, where the type of `this` is not known yet. */
export function assign<Self extends object, Name extends keyof Self>(
  object: Self,
  values: Pick<Self, Name>,
  options?: LoadOptions,
): Self;
/** With `unknown: 'ignore'`, a literal may have further keys. */
export function assign<Self extends object>(
  object: Self,
  values: NoInfer<Input<Self>> & Record<string, unknown>,
  options: IgnoreUnknown,
): Self;
/**
 * Writes all of `values` or none, then notifies as one batch. One `ValidationError` reports every
 * bad value and every key that cannot be written. Returns the object.
 *
 * @example
 * ```ts
 * class User { @field(typed(Number)) accessor age = 0; }
 * const user = new User();
 * assign(user, JSON.parse('{ "age": 36 }'));
 * console.log(user.age); // logs 36
 * ```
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

function update(transaction: Transaction, load: Load, ignoreUnknown: boolean): void {
  transaction.defersRules = !deferringTransaction(transaction);
  load.run(ignoreUnknown);
  assertValid(transaction, load);
}
