// Keeps an object with many fields compact. V8 turns an object into a dictionary, several times as
// large and slow, when assignment by a computed key adds too many properties. Definition does not.

import { context } from '../state/context.js';
import { dataProperty } from '../support/objects.js';

/** How many keys assignment can always add. */
export const SAFE_KEYS = 12;

/** How many symbol keys `now.wide` has. */
let keys = 0;

/**
 * Runs `fill` on an object that the library has just made. No other object qualifies: a reactive
 * Proxy tells its watchers of a new key only if an assignment adds it.
 */
export function compactly(self: object, fill: () => void): void {
  const { wide } = context;
  const outerKeys = keys;
  keys = Object.getOwnPropertySymbols(self).length;
  context.wide = self;
  try {
    fill();
  } finally {
    context.wide = wide;
    keys = outerKeys;
  }
}

/** Adds `key` to the wide object ahead of its first assignment, where that keeps it compact. */
export function reserve(self: object, key: symbol): void {
  if (++keys <= SAFE_KEYS) return;
  try {
    Reflect.defineProperty(self, key, dataProperty(undefined));
  } catch {
    // A Proxy may allow assignment alone.
  }
}
