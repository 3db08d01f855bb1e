// The library's own reads, which no listener hears.

import { isOverflow } from '../support/objects.js';

/** How many of the functions below are running. */
let depth = 0;

/** Whether the library is reading for its own purposes. */
export function isSilent(): boolean {
  return depth > 0;
}

export function silently<Result>(fn: (self: object) => Result, self: object): Result {
  depth++;
  try {
    return fn(self);
  } finally {
    depth--;
  }
}

export function readSilently(self: object, name: PropertyKey): unknown {
  return silently(() => (self as Record<PropertyKey, unknown>)[name], self);
}

/**
 * A value for comparison, or `undefined` where there is none to be had. A getter's error is
 * dropped: whether a write succeeds must not depend on whether somebody listens.
 */
export function peek(get: ((self: object) => unknown) | undefined, self: object): unknown {
  depth++;
  try {
    return get?.(self);
  } catch (error) {
    // An overflow says nothing of the value, and may have hidden its sources from a consumer.
    if (isOverflow(error)) throw error;
    return undefined;
  } finally {
    depth--;
  }
}
