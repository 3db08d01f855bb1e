import { context, writableContext } from './context.js';
import { onRollback } from './rollback.js';
import { type Dependency, isUnchanged, type Tracker } from './source.js';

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
  writableContext.consumer = (journal ?? asker) && { track };
  writableContext.effect = undefined;
  writableContext.isRecording = false;
  try {
    const value = make(self);
    onRollback(subject => (subject === self || !dependencies.every(isUnchanged)) && drop());
    return value;
  } catch (error) {
    for (const one of dependencies) asker?.track(one.source, one.object, one.seen, one.result);
    throw error;
  } finally {
    writableContext.consumer = consumer;
    writableContext.effect = effect;
    writableContext.isRecording = isRecording;
  }
}
