import { type Issue, ValidationError } from '../../core/errors/validation-error.js';
import { namesAny } from '../plan/rules.js';
import { Transaction } from '../plan/transaction.js';
import { ignoresUnknown, type LoadOptions } from '../transfer/input.js';
import type { Load } from '../transfer/load.js';
import { assertValid, loadFor } from '../transfer/update.js';

/**
 * The issues that `assign` would report. It changes nothing, nobody hears it, and it runs no
 * hand-written setter.
 *
 * @example
 * ```ts
 * class User { @field(typed(Number)) accessor age = 0; }
 * console.log(issuesOf(new User(), { age: 'old' }));
 * // logs [ { attribute: 'age', message: 'must be a number' } ]
 * ```
 */
export function issuesOf(object: object, values: unknown, options?: LoadOptions): Issue[] {
  const ignoreUnknown = ignoresUnknown('issuesOf()', options);
  try {
    new Transaction(object).run(
      writeAndUndo,
      loadFor('issuesOf()', object, values, 'dry-run'),
      ignoreUnknown,
    );
    return [];
  } catch (error) {
    if (error instanceof ValidationError) return [...error.issues];
    throw error;
  }
}

function writeAndUndo(transaction: Transaction, load: Load, ignoreUnknown: boolean): void {
  transaction.defersRules = true;
  load.run(ignoreUnknown);
  // A rule cannot be tested with a value that was never written.
  const unwritten = (load.deferred ?? []).map(([{ name }]) => name);
  const testable = load.plan.rules.filter(rule => !namesAny(rule, unwritten));
  assertValid(transaction, load, testable);
  transaction.rollBack();
}
