// Builds the parts of error messages. These functions never throw and run no getter, and they cut
// long text short.

import type { Key } from './keys.js';
import { findMember, isObject } from './objects.js';

export function shorten(text: string, limit = 60): string {
  return text.length > limit ? `${text.slice(0, limit)}...` : text;
}

/** The name of the class that `object` is, or belongs to. Empty where it has none. */
export function className(object: unknown): string {
  try {
    const type: unknown =
      typeof object === 'function'
        ? object
        : findMember(object as object, 'constructor')?.own.value;
    const name: unknown = findMember(type as object, 'name')?.own.value;
    return typeof name === 'string' ? shorten(name) : '';
  } catch {
    // A primitive, or a Proxy whose traps throw.
    return '';
  }
}

/** `Class.name`, or as much of it as is known. */
export function label(object: unknown, name: Key): string {
  const owner = className(object);
  const attribute = shorten(String(name));
  return owner ? `${owner}.${attribute}` : attribute;
}

/** Describes a value for a message: `5`, `"text"`, `a function` or `an instance of Date`. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value, 40));
  if (typeof value === 'bigint') return shorten(`${value}n`, 40);
  if (typeof value === 'function') return 'a function';
  if (!isObject(value)) return shorten(String(value), 40);
  const type = className(value);
  return type && type !== 'Object' ? `an instance of ${type}` : 'an object';
}
