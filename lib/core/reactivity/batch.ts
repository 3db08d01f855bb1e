import { demandFunction } from '../support/arguments.js';
import { now } from '../state/context.js';
import { flush, flushAndThrow } from './delivery.js';

let batches = 0;

/** The number for `now.batch`. A batch inside another is part of it. */
export function openBatch(): number {
  return now.batch === 0 ? ++batches : now.batch;
}

/**
 * Runs `fn` and returns its result. Notifications and effects wait until the outermost batch ends,
 * and then each attribute that really changed gives one notification, even if `fn` threw.
 */
export function batch<Result>(fn: () => Result): Result {
  demandFunction('batch()', fn);
  const outer = now.batch;
  let result: Result;
  now.batch = openBatch();
  try {
    result = fn();
  } catch (error) {
    now.batch = outer;
    return flushAndThrow(error);
  }
  now.batch = outer;
  flush();
  return result;
}
