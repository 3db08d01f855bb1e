// The library's own reads, which no listener hears.

import { now } from '../state/context.js';
import { isOverflow } from '../support/objects.js';

export function unheard<Result>(fn: (self: object) => Result, self: object): Result {
  now.muted++;
  try {
    return fn(self);
  } finally {
    now.muted--;
  }
}

export function readUnheard(self: object, name: PropertyKey): unknown {
  return unheard(() => (self as Record<PropertyKey, unknown>)[name], self);
}

/**
 * A value for comparison, or `undefined` where there is none to be had. A getter's error is
 * dropped: whether a write succeeds must not depend on whether somebody listens.
 */
export function peek(get: ((self: object) => unknown) | undefined, self: object): unknown {
  now.muted++;
  try {
    return get?.(self);
  } catch (error) {
    // An overflow says nothing of the value, and may have hidden its sources from a reader.
    if (isOverflow(error)) throw error;
    return undefined;
  } finally {
    now.muted--;
  }
}
