// The symbols under which the library keeps things on users' objects.

import type { Key } from '../descriptors/protocol.js';

const VALUE = 'descry:';
const SCRATCH = 'descry~';

/** A key for state that belongs to the object, and that a copy of it takes along. */
export function valueKey(name: Key): symbol {
  return Symbol(VALUE + String(name));
}

/** A key for what the library can work out again, and a copy leaves behind. */
export function scratchKey(name: Key): symbol {
  return Symbol(SCRATCH + String(name));
}

function isValueKey(key: Key): boolean {
  return hasPrefix(key, VALUE);
}

export function isScratchKey(key: Key): boolean {
  return hasPrefix(key, SCRATCH);
}

export function isLibraryKey(key: Key): boolean {
  return isValueKey(key) || isScratchKey(key);
}

function hasPrefix(key: Key, prefix: string): boolean {
  return typeof key === 'symbol' && String(key.description).startsWith(prefix);
}
