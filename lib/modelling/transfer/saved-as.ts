// Compares a value with saved data, without saving it. So `assign` does not bundle `serialize`.

import { isPlainObject } from '../../core/support/objects.js';
import { savedData } from './snapshot.js';

/** Whether `value` would be saved as `data`. */
export function isSavedAs(value: unknown, data: unknown): boolean {
  try {
    return matches(value, data, '');
  } catch {
    // A cycle, or a value whose `toJSON` throws, equals nothing.
    return false;
  }
}

function matches(value: unknown, data: unknown, key: string): boolean {
  const json = jsonOf(value, key);
  // An invalid date gives `null` too.
  if (json === null) return value === null && data === null;
  if (typeof json !== 'object') return typeof json !== 'function' && Object.is(json, data);
  if (Array.isArray(json)) {
    const isList = Array.isArray(data) && data.length === json.length;
    return isList && json.findIndex((item, i) => !matches(item, data[i], String(i))) < 0;
  }
  const entries = Object.entries(savedData(json)).filter(
    ([, item]) => item !== undefined && typeof item !== 'function',
  );
  // A built-in object that shows nothing, such as a Map, may yet hold something.
  const isOpaque =
    entries.length === 0 && Object.prototype.toString.call(json) !== '[object Object]';
  if (isOpaque || !isPlainObject(data)) return false;
  return (
    entries.length === Object.keys(data).length &&
    entries.every(([name, item]) => Object.hasOwn(data, name) && matches(item, data[name], name))
  );
}

function jsonOf(value: unknown, key: string): unknown {
  const toJSON: unknown = typeof value === 'object' && value && Reflect.get(value, 'toJSON');
  return typeof toJSON === 'function' ? toJSON.call(value, key) : value;
}
