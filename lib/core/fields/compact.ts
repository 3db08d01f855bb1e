// Keeps an object with many fields compact. V8 turns an object into a dictionary, several times as
// large and slow, when assignment by a computed key adds too many properties. Definition does not.

import { dataProperty } from '../support/objects.js';

/** How many keys assignment can always add. */
export const SAFE_KEYS = 12;

export interface Compacting {
  /** The new object that `compactly` is filling. */
  readonly object: object | undefined;
}

const state: { object: object | undefined; keyCount: number } = { object: undefined, keyCount: 0 };

/** An object, so that a template can read it without a call. */
export const compacting: Compacting = state;

/**
 * Runs `fill` on an object that the library has just made. No other object qualifies: a reactive
 * Proxy tells its watchers of a new key only if an assignment adds it.
 */
export function compactly(self: object, fill: () => void): void {
  const { object, keyCount } = state;
  state.keyCount = Object.getOwnPropertySymbols(self).length;
  state.object = self;
  try {
    fill();
  } finally {
    state.object = object;
    state.keyCount = keyCount;
  }
}

/** Adds `key` to the wide object ahead of its first assignment, where that keeps it compact. */
export function reserve(self: object, key: symbol): void {
  if (++state.keyCount <= SAFE_KEYS) return;
  try {
    Reflect.defineProperty(self, key, dataProperty(undefined));
  } catch {
    // A Proxy may allow assignment alone.
  }
}
