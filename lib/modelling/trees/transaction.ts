import type { Predicate } from '../../core/fields/predicate.js';
import { context, runTrackedBy } from '../../core/state/context.js';
import { assertFunction } from '../../core/support/arguments.js';
import { isPromise } from '../../core/support/objects.js';
import { ANY_OBJECT, Transaction } from '../plan/transaction.js';

function asyncError(): TypeError {
  return new TypeError(
    'transaction() cannot wait for a promise. Await first, and then make the changes',
  );
}

/**
 * Runs `fn` as one batch, and returns its result. Invariants wait for its end. If `fn` throws or an
 * invariant is broken, every field and live collection that it wrote is put back, and nobody hears of it.
 *
 * @example
 * ```ts
 * class Account { @field(validate(n => n >= 0, 'is overdrawn')) accessor balance = 10; }
 * const [from, to] = [new Account(), new Account()];
 * transaction(() => { to.balance += 50; from.balance -= 50; }); // throws Account.balance is overdrawn (got -40)
 * console.log(to.balance); // logs 10
 * ```
 */
export function transaction<Result, Settled = unknown, Promised = never>(
  fn: (() => Result) & Predicate<[], Settled, Promised>,
): Result;
export function transaction(fn: () => unknown): unknown {
  assertFunction('transaction()', fn);
  if (Object.prototype.toString.call(fn) === '[object AsyncFunction]') throw asyncError();
  const { consumer, effect } = context;
  // `run` stops the tracking of reads. As in a batch, those of `fn` still count for a running effect.
  const call = (): unknown => {
    const result = runTrackedBy(consumer, effect, () => fn(), undefined);
    if (!isPromise(result)) return result;
    // The error reports the mistake. A late rejection must not crash the process as well.
    result.catch(() => {});
    throw asyncError();
  };
  return new Transaction(ANY_OBJECT).run(call, undefined, undefined);
}
