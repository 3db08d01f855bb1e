// Keeps an object with many fields compact. V8 turns an object into a dictionary, several times as
// large and slow, when assignment by a computed key adds too many properties. Definition does not.

import { dataProperty } from '../core/objects.js';

/** How many keys assignment can always add. */
const SAFE_KEYS = 12;

let fresh: { readonly self: object; keys: number } | undefined;

/**
 * Runs `fill` on an object that the library has just made. No other object qualifies: a reactive
 * Proxy tells its watchers of a new key only if an assignment adds it.
 */
export function compactly(self: object, fill: () => void): void {
  const outer = fresh;
  fresh = { self, keys: Object.getOwnPropertySymbols(self).length };
  try {
    fill();
  } finally {
    fresh = outer;
  }
}

/** Adds `key` ahead of its first assignment, where that keeps `self` compact. */
export function reserve(self: object, key: symbol): void {
  if (self !== fresh?.self || key in self || ++fresh.keys <= SAFE_KEYS) return;
  try {
    Reflect.defineProperty(self, key, dataProperty(undefined));
  } catch {
    // A Proxy may allow assignment alone.
  }
}
