// A transaction is a change that happens whole or not at all. It is also a batch, so listeners wait
// for its end.

import { batchToEnter } from '../../core/reactivity/batch.js';
import { flush, flushAndThrow } from '../../core/reactivity/delivery.js';
import { context, writableContext } from '../../core/state/context.js';
import type { Journal, JournalEntry, RollbackCallback } from '../../core/state/journal.js';
import type { Key } from '../../core/support/keys.js';

/** The subject of a transaction that `transaction()` opens, which is about no object in particular. */
export const ANY_OBJECT = {};

/** `invariant` sets these, so that a program without rules does not bundle their code. */
export const ruleHooks: {
  /** Called before the outermost transaction commits. Throws if a postponed rule is broken. */
  beforeCommit?: (transaction: Transaction) => void;
  /** Called after the outermost transaction has been rolled back. */
  afterRollback?: () => void;
  /**
   * Called when the making of `self` has failed, so that its rules are dropped. So are those of the objects
   * that were made for it, as the journal shows them from `latest` back to `start`.
   */
  abandon?: (self: object, latest?: JournalEntry, start?: JournalEntry) => void;
} = {};

export class Transaction implements Journal {
  /** The object that is being changed. */
  declare readonly subject: object;
  declare readonly outer: Transaction | undefined;
  declare entries: JournalEntry | undefined;
  declare callbacks: RollbackCallback | undefined;
  /**
   * Whether this transaction tests the subject's invariants at its end, so that single writes need
   * not.
   */
  declare defersRules: boolean;
  /** The attributes that were written while their invariants were deferred. */
  declare written: Key[] | undefined;

  // The fields are only declared above, because V8 would run their initializers in a further call.
  constructor(subject: object) {
    const outer = context.journal as Transaction | undefined;
    this.subject = subject;
    this.outer = outer;
    this.entries = outer?.entries;
    this.callbacks = outer?.callbacks;
    this.defersRules = false;
    this.written = undefined;
  }

  /** Returns `work(this, a, b)`, untracked. If it throws, all that it recorded is undone. */
  run<A, B, Result>(work: (transaction: Transaction, a: A, b: B) => Result, a: A, b: B): Result {
    const { outer } = this;
    const { batch, isRecording, consumer } = context;
    let result!: Result;
    let failure: [unknown] | undefined;
    writableContext.batch = batchToEnter();
    writableContext.journal = this;
    writableContext.isRecording = true;
    writableContext.consumer = undefined;
    try {
      result = work(this, a, b);
      if (outer === undefined) ruleHooks.beforeCommit?.(this);
      else if (isRecording) outer.entries = this.entries;
    } catch (error) {
      failure = [error];
      this.rollBack();
    } finally {
      writableContext.batch = batch;
      writableContext.journal = outer;
      writableContext.isRecording = isRecording;
      writableContext.consumer = consumer;
      if (outer !== undefined) outer.callbacks = this.callbacks;
    }
    if (failure) flushAndThrow(failure[0]);
    flush();
    return result;
  }

  /** Undoes all that it has recorded so far. */
  rollBack(): void {
    rollBack(this, this.subject, this.outer?.entries, this.outer?.callbacks);
    if (this.outer === undefined) ruleHooks.afterRollback?.();
  }
}

/**
 * Takes `journal` back to an earlier `entries`, and undoes the changes since then, latest first. Then
 * calls the rollback callbacks that came after `callbacks`, earliest first. `subject` is the object
 * whose change has failed.
 */
export function rollBack(
  journal: Journal,
  subject: object,
  entries: Journal['entries'],
  callbacks: Journal['callbacks'],
): void {
  const { isRecording } = context;
  const latest = journal.entries;
  const runs: RollbackCallback['run'][] = [];
  let constructed: Set<object> | undefined;
  for (let one = journal.callbacks; one && one !== callbacks; one = one.earlier) runs.push(one.run);
  // An entry with no `undo` is the mark that `recordNew` leaves.
  for (let one = latest; one && one !== entries; one = one.earlier)
    if (!one.undo && one.self !== subject) (constructed ??= new Set()).add(one.self);
  journal.entries = entries;
  writableContext.isRecording = false;
  try {
    // A new object keeps its values, unless it is `subject`.
    for (let one = latest; one && one !== entries; one = one.earlier)
      if (!constructed?.has(one.self)) one.undo?.(one.self, one.before);
    while (runs.length > 0) runs.pop()!(subject);
  } finally {
    writableContext.isRecording = isRecording;
  }
}
