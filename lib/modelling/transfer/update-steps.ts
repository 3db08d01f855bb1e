// The steps of updating one object, which are the same at the top of the data and further down.

import type { RawIssue } from '../../core/errors/validation-error.js';
import { deferringTransaction } from '../plan/rules.js';
import type { Transaction } from '../plan/transaction.js';
import type { Load } from './load.js';

/** Runs a load. For a nested model it may return false: the model cannot take this data, and must be made anew. */
export type WriteLoad = (load: Load, ignoreUnknown: boolean) => boolean;

/** `invariant` sets this, so that a program without rules does not bundle their code. */
export const updateHooks: {
  issuesOfRules?: (transaction: Transaction, load: Load) => RawIssue[] | undefined;
} = {};

/** Has the object's invariants wait until all values are written. A dry run always tests them itself. */
export function deferRules(transaction: Transaction, { mode }: Load): void {
  transaction.defersRules = mode === 'dry-run' || !deferringTransaction(transaction);
}

export function writeLoad(load: Load, ignoreUnknown: boolean): boolean {
  if (load.path && load.changesReadonly()) return false;
  load.run(ignoreUnknown);
  return true;
}

/** If all values have passed, gives the load the issues of the broken rules. */
export function testRules(transaction: Transaction, load: Load): void {
  load.rawIssues ??= updateHooks.issuesOfRules?.(transaction, load);
}
