// A transaction is a change that happens whole or not at all. It is also a batch, so listeners wait
// for its end.

import { batchToEnter } from '../../core/reactivity/batch.js';
import { flush, flushAndThrow } from '../../core/reactivity/delivery.js';
import { context, writableContext } from '../../core/state/context.js';
import type { Journal, JournalEntry, RollbackCallback } from '../../core/state/journal.js';
import type { Key } from '../../core/support/keys.js';

export class Transaction implements Journal {
  /** The object that is being changed. */
  readonly subject: object;
  readonly outer = context.journal as Transaction | undefined;
  entries: JournalEntry | undefined = this.outer?.entries;
  callbacks: RollbackCallback | undefined = this.outer?.callbacks;
  /**
   * Whether this transaction tests the subject's invariants at its end, so that single writes need
   * not.
   */
  defersRules = false;
  /** The attributes that were written while their invariants were deferred. */
  written: Key[] | undefined = undefined;

  constructor(subject: object) {
    this.subject = subject;
  }

  /** Calls `work(this, a, b)`, untracked. If it throws, all that it recorded is undone. */
  run<A, B>(work: (transaction: Transaction, a: A, b: B) => void, a: A, b: B): void {
    const { outer } = this;
    const { batch, isRecording, consumer } = context;
    let failure: [unknown] | undefined;
    writableContext.batch = batchToEnter();
    writableContext.journal = this;
    writableContext.isRecording = true;
    writableContext.consumer = undefined;
    try {
      work(this, a, b);
      if (outer !== undefined && isRecording) outer.entries = this.entries;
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
  }

  /** Undoes all changes, latest first. Then calls the rollback callbacks, earliest first. */
  rollBack(): void {
    const { outer, subject } = this;
    const entries = since(this.entries, outer?.entries);
    const callbacks = since(this.callbacks, outer?.callbacks);
    const constructed = new Set(entries.filter(({ undo }) => !undo).map(({ self }) => self));
    this.entries = outer?.entries;
    writableContext.isRecording = false;
    for (const { self, undo, before } of entries) {
      // A new object keeps its values, unless this transaction is the one that was filling it.
      if (self === subject || !constructed.has(self)) undo?.(self, before);
    }
    for (const { run } of callbacks.reverse()) run(subject);
  }
}

/** The items of a linked list from `latest` back to `mark`, without `mark`. */
function since<T extends { readonly earlier: T | undefined }>(latest?: T, mark?: T): T[] {
  const found: T[] = [];
  for (let item = latest; item && item !== mark; item = item.earlier) found.push(item);
  return found;
}
