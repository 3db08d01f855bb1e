// The library's own reads, which no listener hears.

import { context } from '../state/context.js';
import { isOverflow } from '../support/objects.js';

export function silently<Result>(fn: (self: object) => Result, self: object): Result {
  context.muted++;
  try {
    return fn(self);
  } finally {
    context.muted--;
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
  context.muted++;
  try {
    return get?.(self);
  } catch (error) {
    // An overflow says nothing of the value, and may have hidden its sources from a reader.
    if (isOverflow(error)) throw error;
    return undefined;
  } finally {
    context.muted--;
  }
}
