// Keeps an object with many fields compact. V8 turns an object into a dictionary, which is several
// times larger and slower, when `object[key] = value` adds too many properties. `defineProperty`
// has no such limit, so the later fields are defined before they are assigned.

import { dataProperty } from '../support/objects.js';

/** How many properties assignment can add without that risk. */
export const SAFE_KEYS = 12;

export interface Compacting {
  /** The new object that `compactly` is filling. */
  readonly object: object | undefined;
}

const state: { object: object | undefined; keyCount: number } = { object: undefined, keyCount: 0 };

/** An object, so that a template can read it without a call. */
export const compacting: Compacting = state;

/**
 * Runs `fill`, and keeps `self` compact meanwhile. Use it only for an object that the library has
 * just made. Any other may be a reactive Proxy, which notices a new key only if assignment adds it.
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

/** Call this before the first assignment of `key`. Past `SAFE_KEYS`, it defines the property. */
export function reserve(self: object, key: symbol): void {
  if (++state.keyCount <= SAFE_KEYS) return;
  try {
    Reflect.defineProperty(self, key, dataProperty(undefined));
  } catch {
    // A Proxy may allow assignment alone.
  }
}
