// Compares a value with saved data, without saving it. So `assign` does not bundle `serialize`.

import { isPlainObject } from '../../core/support/objects.js';
import { savedData } from './snapshot.js';

/**
 * Whether `value` would be saved as `data`. A deep update passes `mismatches`, which collects the parts of
 * the data that differ, so that no lower level compares them again. The order of keys then counts too,
 * because the keys may be those of a Map, whose order the update must apply.
 */
export function isSavedAs(value: unknown, data: unknown, mismatches?: Set<unknown>): boolean {
  try {
    return matches(value, data, '', mismatches);
  } catch {
    // A cycle, or a value whose `toJSON` throws, equals nothing.
    return false;
  }
}

function matches(value: unknown, data: unknown, key: string, mismatches?: Set<unknown>): boolean {
  const json = jsonOf(value, key);
  // An invalid date gives `null` too.
  if (json === null) return value === null && data === null;
  if (typeof json !== 'object') return typeof json !== 'function' && Object.is(json, data);
  if (mismatches?.has(data)) return false;
  const isSame = Array.isArray(json)
    ? Array.isArray(data) &&
      data.length === json.length &&
      json.findIndex((item, i) => !matches(item, data[i], String(i), mismatches)) < 0
    : matchesRecord(json, data, mismatches);
  if (!isSame) mismatches?.add(data);
  return isSame;
}

function matchesRecord(object: object, data: unknown, mismatches?: Set<unknown>): boolean {
  const entries = Object.entries(savedData(object)).filter(
    ([, item]) => item !== undefined && typeof item !== 'function',
  );
  // A built-in object that shows nothing, such as a Map, may yet hold something.
  const isOpaque =
    entries.length === 0 && Object.prototype.toString.call(object) !== '[object Object]';
  if (isOpaque || !isPlainObject(data)) return false;
  const keys = Object.keys(data);
  return (
    entries.length === keys.length &&
    entries.every(
      ([name, item], i) =>
        (mismatches ? keys[i] === name : Object.hasOwn(data, name)) &&
        matches(item, data[name], name, mismatches),
    )
  );
}

function jsonOf(value: unknown, key: string): unknown {
  const toJSON: unknown = typeof value === 'object' && value && Reflect.get(value, 'toJSON');
  return typeof toJSON === 'function' ? toJSON.call(value, key) : value;
}
