import { context, writableContext } from '../state/context.js';
import { assertFunction } from '../support/arguments.js';
import { flush, flushAndThrow } from './delivery.js';

let batches = 0;

/**
 * The value for `context.batch` on entering a batch. A nested batch keeps the outer one's number.
 */
export function batchToEnter(): number {
  return context.batch === 0 ? ++batches : context.batch;
}

/**
 * Runs `fn` and returns its result. Notifications and effects wait until the outermost batch ends,
 * and then each attribute that really changed gives one notification, even if `fn` threw.
 *
 * @example
 * ```ts
 * class Counter { @field(observable) accessor count = 0; }
 * const counter = new Counter();
 * observe(counter, 'count', ({ oldValue, value }) => console.log(oldValue, value));
 * batch(() => { counter.count++; counter.count++; }); // logs 0 2
 * ```
 */
export function batch<Result>(fn: () => Result): Result {
  assertFunction('batch()', fn);
  const outer = context.batch;
  let result: Result;
  writableContext.batch = batchToEnter();
  try {
    result = fn();
  } catch (error) {
    writableContext.batch = outer;
    return flushAndThrow(error);
  }
  writableContext.batch = outer;
  flush();
  return result;
}
