// The steps of updating one object, which are the same at the top of the data and further down.

import type { RawIssue } from '../../core/errors/validation-error.js';
import { deferringTransaction } from '../plan/rules.js';
import type { Transaction } from '../plan/transaction.js';
import type { Load } from './load.js';

/**
 * What `restore` adds to the load of each object. A step returns false if a nested model cannot be
 * updated in place. The caller then undoes what has been written, and makes a new model.
 */
export interface ExtraSteps {
  before(load: Load, ignoreUnknown: boolean): boolean;
  after(load: Load): boolean;
}

/** `invariant` sets this, so that a program without rules does not bundle their code. */
export const updateHooks: {
  issuesOfRules?: (transaction: Transaction, load: Load) => RawIssue[] | undefined;
} = {};

/** Makes the object's invariants wait until all values are written. A dry run always tests them itself. */
export function deferRules(transaction: Transaction, { mode }: Load): void {
  transaction.defersRules = mode === 'dry-run' || !deferringTransaction(transaction);
}

/** If all values have passed, gives the load the issues of the broken rules. */
export function testRules(transaction: Transaction, load: Load): void {
  load.rawIssues ??= updateHooks.issuesOfRules?.(transaction, load);
}
