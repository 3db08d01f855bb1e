// Adds entries to the journal of the open transaction. With none open, these functions do nothing.

import type { Key } from '../support/keys.js';
import { ownMember, restoreOwn } from '../support/objects.js';
import { context } from './context.js';
import type { JournalEntry, RollbackCallback } from './journal.js';

/** Records how to undo a change of `self` that is about to be made. */
export function record<Before>(
  self: object,
  undo: ((self: object, before: Before) => void) | undefined,
  before?: Before,
): void {
  if (!context.isRecording) return;
  const journal = context.journal!;
  journal.entries = { self, undo: undo as JournalEntry['undo'], before, earlier: journal.entries };
}

/** Records one own property, or its absence, so that a rollback restores it. */
export function recordOwn(self: object, key: Key): void {
  if (context.isRecording)
    record(self, (_, own) => restoreOwn(self, key, own), ownMember(self, key)?.own);
}

/**
 * Records that `self` was constructed in this transaction. A rollback then leaves its values in
 * place.
 */
export function recordNew(self: object): void {
  record(self, undefined);
}

/** If the open transaction fails, calls `run` after the rollback, with the transaction's object. */
export function onRollback(run: RollbackCallback['run']): void {
  const { journal } = context;
  if (journal) journal.callbacks = { run, earlier: journal.callbacks };
}
