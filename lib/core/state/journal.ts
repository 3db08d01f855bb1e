// What a rollback needs to know. Whatever changes state records how to put it back, so a rollback
// passes through no layer: no converter runs again, and no validator can refuse it.

import type { Key } from '../descriptors/protocol.js';
import { ownMember, restoreOwn } from '../support/objects.js';
import { context } from './context.js';
import { type Dependency, isUnchanged, type Tracker } from './source.js';

/** A change of `self`. With no `undo`, it says that `self` was constructed just now. */
export interface JournalEntry {
  readonly self: object;
  readonly undo: ((self: object, before: unknown) => void) | undefined;
  readonly before: unknown;
  readonly earlier: JournalEntry | undefined;
}

/** A second look at something that was worked out from values which have now been put back. */
export interface Review {
  readonly run: (subject: object) => void;
  readonly earlier: Review | undefined;
}

/** Both lists run from latest to earliest, and go on into those of the enclosing transaction. */
export interface Journal {
  entries: JournalEntry | undefined;
  reviews: Review | undefined;
}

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

/**
 * Makes a value that `self` will keep, untracked. A rollback calls `drop` if the value may rest on
 * what was put back: if `self` is the object that was refused, or if `make` read such a value.
 * If it fails, nothing is kept, and `asker` comes to depend on what it read.
 */
export function lazily<T>(
  self: object,
  make: (self: object) => T,
  drop: () => void,
  asker?: Tracker,
): T {
  const { consumer, effect, journal, isRecording } = context;
  const dependencies: Dependency[] = [];
  const track: Tracker['track'] = (source, object, seen, result) =>
    dependencies[dependencies.push({ source, object, seen, result }) - 1]!;
  context.consumer = (journal ?? asker) && { track };
  context.effect = undefined;
  context.isRecording = false;
  try {
    const value = make(self);
    onRollback(subject => (subject === self || !dependencies.every(isUnchanged)) && drop());
    return value;
  } catch (error) {
    for (const one of dependencies) asker?.track(one.source, one.object, one.seen, one.result);
    throw error;
  } finally {
    context.consumer = consumer;
    context.effect = effect;
    context.isRecording = isRecording;
  }
}
