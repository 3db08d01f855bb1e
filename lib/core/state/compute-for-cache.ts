import { context, enableTracking, writableContext } from './context.js';
import { onRollback } from './rollback.js';
import { type Dependency, isUnchanged, type Tracker } from './source.js';

/**
 * Returns `make(self)`, a value that the caller is going to cache, such as the result of a factory.
 * Its reads are not tracked and its writes are not journalled. On rollback, `drop` is called if the
 * value may have been made from undone state: that is, if `self` is the object of the failed
 * transaction, or if something that `make` read has changed back. If `make` throws,
 * `consumerIfFailed` depends on what it read, so that it tries again when that changes.
 */
export function computeForCache<T>(
  self: object,
  make: (self: object) => T,
  drop: () => void,
  consumerIfFailed?: Tracker,
): T {
  const { consumer, effect, journal, isRecording } = context;
  const dependencies: Dependency[] = [];
  const track: Tracker['track'] = (source, object, seen, result) =>
    dependencies[dependencies.push({ source, object, seen, result }) - 1]!;
  if (journal ?? consumerIfFailed) enableTracking();
  writableContext.consumer = (journal ?? consumerIfFailed) && { track };
  writableContext.effect = undefined;
  writableContext.isRecording = false;
  try {
    const value = make(self);
    onRollback(subject => (subject === self || !dependencies.every(isUnchanged)) && drop());
    return value;
  } catch (error) {
    for (const one of dependencies)
      consumerIfFailed?.track(one.source, one.object, one.seen, one.result);
    throw error;
  } finally {
    writableContext.consumer = consumer;
    writableContext.effect = effect;
    writableContext.isRecording = isRecording;
  }
}
