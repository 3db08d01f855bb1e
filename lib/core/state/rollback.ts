import type { Key } from '../support/keys.js';
import { ownMember, restoreOwn } from '../support/objects.js';
import { context } from './context.js';
import type { JournalEntry, Review } from './journal.js';

/** Notes how to undo a change of `self` that is about to be made. */
export function record<Before>(
  self: object,
  undo: ((self: object, before: Before) => void) | undefined,
  before?: Before,
): void {
  if (!context.isRecording) return;
  const journal = context.journal!;
  journal.entries = { self, undo: undo as JournalEntry['undo'], before, earlier: journal.entries };
}

/** Notes the present state of one own property, or its absence. */
export function recordOwn(self: object, key: Key): void {
  if (context.isRecording)
    record(self, (_, own) => restoreOwn(self, key, own), ownMember(self, key)?.own);
}

/** Notes that `self` did not exist before the transaction, so that a rollback does not gut it. */
export function recordNew(self: object): void {
  record(self, undefined);
}

/** Has `run` called after a rollback, with the object whose change was refused. */
export function onRollback(run: Review['run']): void {
  const { journal } = context;
  if (journal) journal.reviews = { run, earlier: journal.reviews };
}
