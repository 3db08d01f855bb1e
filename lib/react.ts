// The `descry/react` entry point. It is a bundle of its own, so anything that has state must be
// imported from the index, or there would be two copies.

'use client';

import { useMemo, useSyncExternalStore } from 'react';
import { assertFunction } from './core/support/arguments.js';
import { isObject } from './core/support/objects.js';
import { computed, define, observe } from './index.js';

/**
 * The result of one `read`, or its error. The wrapper is new after each change, so React renders
 * again even if the value is the same object.
 */
type Outcome<T> = { readonly value: T } | { readonly error: unknown };

/**
 * A store for `useSyncExternalStore`, around one `read`. Until React subscribes, nothing that it
 * has read keeps it alive.
 */
class Reading<T> {
  declare readonly outcome: Outcome<T>;
  readonly read: () => T;
  /** Whether a render has thrown its error. */
  hasThrown = false;
  readonly snapshot = (): Outcome<T> => this.outcome;
  readonly subscribe = (onChange: () => void): (() => void) =>
    observe<unknown>(this, 'outcome', () => onChange());

  constructor(read: () => T) {
    this.read = read;
  }
}

let isDefined = false;

/**
 * Returns `read()`, and renders the component again when something that it read has changed. `read`
 * may return a fresh array, or JSX.
 *
 * @example
 * ```ts
 * class Counter { @field() accessor count = 0; }
 * function Count({ counter }: { counter: Counter }) {
 *   return useTracked(() => `Clicked ${counter.count} times`);
 * }
 * ```
 */
export function useTracked<T>(read: () => T): T {
  assertFunction('useTracked()', read);
  const memo = useMemo(() => ({ reading: readingOf(read) }), [read]);
  // When React tries again, as it does once a thrown promise has settled, `read` must run again too.
  if (memo.reading.hasThrown) memo.reading = readingOf(read);
  const { reading } = memo;
  const outcome = useSyncExternalStore(reading.subscribe, reading.snapshot, reading.snapshot);
  if ('value' in outcome) return outcome.value;
  reading.hasThrown = true;
  throw outcome.error;
}

function readingOf<T>(read: () => T): Reading<T> {
  // Defined on first use. On import it would generate code before the program could call
  // `configure`.
  if (!isDefined)
    define(Reading.prototype as Reading<unknown>, { outcome: computed(attempt, { equals }) });
  isDefined = true;
  return new Reading(read);
}

function attempt({ read }: Reading<unknown>): Outcome<unknown> {
  try {
    return { value: read() };
  } catch (error) {
    return { error };
  }
}

function equals(a: Outcome<unknown>, b: Outcome<unknown>): boolean {
  return 'value' in a && 'value' in b && !isObject(a.value) && Object.is(a.value, b.value);
}
