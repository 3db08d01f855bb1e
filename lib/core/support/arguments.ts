// Checks the arguments of public functions. A wrong argument is a plain TypeError.

import { isClass, isKey, isObject } from './objects.js';
import { describe } from './wording.js';

/** Throws "`where` needs `what` (got ...)" unless `condition` holds. */
export function assertArgument(
  condition: unknown,
  where: string,
  what: string,
  got: unknown,
): asserts condition {
  if (!condition) throw new TypeError(`${where} needs ${what} (got ${describe(got)})`);
}

export function assertObject(where: string, value: unknown): asserts value is object {
  assertArgument(isObject(value), where, 'an object', value);
}

export function assertFunction(where: string, value: unknown, what = 'a function'): void {
  assertArgument(typeof value === 'function', where, what, value);
}

export function assertClass(where: string, value: unknown): void {
  assertArgument(isClass(value), where, 'a class', value);
}

export function assertMember(where: string, target: unknown, name: unknown): void {
  assertObject(where, target);
  assertArgument(isKey(name), where, 'a string or symbol as the name', name);
}

/** For each option, the `typeof` that it must have. */
type OptionTypes = Record<string, 'boolean' | 'function' | 'object' | 'string' | 'any'>;

/** Refuses a misspelt option, and one of the wrong type. */
export function assertOptions(where: string, options: unknown, types: OptionTypes): void {
  assertArgument(typeof options === 'object' && options, where, 'an object of options', options);
  for (const key of Object.keys(options)) {
    const value: unknown = (options as Record<string, unknown>)[key];
    const type = Object.hasOwn(types, key) && types[key];
    // Each message is built only if it is needed, since that takes longer than the test.
    if (!type) assertArgument(false, where, `options among ${Object.keys(types).join(', ')}`, key);
    const fits = value === undefined || type === 'any' || (typeof value === type && value !== null);
    if (!fits) assertArgument(false, where, `${key} to be of type ${type}`, value);
  }
}
