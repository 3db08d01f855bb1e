// The symbols under which the library keeps things on users' objects.

/** The name of an attribute. */
export type Key = string | symbol;

/** The name of the method that Node's `console.log` calls. */
export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

const VALUE_PREFIX = 'descry:';
const HIDDEN_SLOT_PREFIX = 'descry~';

/** A key for a field's value. A copy of the object takes the value along. */
export function valueKey(name: Key): symbol {
  return Symbol(VALUE_PREFIX + String(name));
}

/** A key for the library's own records, such as caches. A copy of the object leaves them behind. */
export function hiddenSlotKey(name: Key): symbol {
  return Symbol(HIDDEN_SLOT_PREFIX + String(name));
}

function isValueKey(key: Key): boolean {
  return hasPrefix(key, VALUE_PREFIX);
}

export function isHiddenSlotKey(key: Key): boolean {
  return hasPrefix(key, HIDDEN_SLOT_PREFIX);
}

export function isLibraryKey(key: Key): boolean {
  return isValueKey(key) || isHiddenSlotKey(key);
}

function hasPrefix(key: Key, prefix: string): boolean {
  return typeof key === 'symbol' && String(key.description).startsWith(prefix);
}
