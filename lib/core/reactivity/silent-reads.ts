// The library reads attributes for its own purposes, such as to find an old value. Listeners for
// reads (`on: ['get']`) must not hear those.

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
 * Returns `get(self)`, silently, or `undefined` if there is no getter or it throws. The error is
 * dropped because a write must not fail merely because somebody listens.
 */
export function peek(get: ((self: object) => unknown) | undefined, self: object): unknown {
  depth++;
  try {
    return get?.(self);
  } catch (error) {
    // A stack overflow is no fault of the getter, and may have kept a consumer from tracking its
    // reads.
    if (isOverflow(error)) throw error;
    return undefined;
  } finally {
    depth--;
  }
}
