// Helpers for JavaScript objects, their properties and their prototypes.

import type { Key } from './keys.js';

/** An own property, and the object that has it. */
export interface Member {
  readonly name: Key;
  readonly holder: object;
  readonly own: PropertyDescriptor;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

export function isClass(value: unknown): value is new () => object {
  return typeof value === 'function' && isObject(value.prototype);
}

export function isKey(value: unknown): value is Key {
  return typeof value === 'string' || typeof value === 'symbol';
}

/** Whether `value` is a promise of any realm. Other objects with a `then` method do not count. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return isObject(value) && Object.prototype.toString.call(value) === '[object Promise]';
}

/** Whether `error` is a stack overflow. V8 and JavaScriptCore show that only in the message. */
export function isOverflow(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.name === 'InternalError' || String(error.message).startsWith('Maximum call stack');
}

/** Whether `value` is an object literal of any realm, or has no prototype. */
export function isPlainObject(value: unknown): value is Record<Key, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  // This test is several times faster than `getPrototypeOf`, and decides most cases.
  if (value.constructor === Object) return true;
  const parent = parentOf(value);
  return parent === null || parentOf(parent) === null;
}

export function isAccessor(member: Member): boolean {
  return 'get' in member.own;
}

/** Whether `object` is the `prototype` of a class. */
export function isPrototype(object: object): boolean {
  if (!Object.hasOwn(object, 'constructor')) return false;
  const constructor: unknown = ownMember(object, 'constructor')!.own.value;
  return typeof constructor === 'function' && constructor.prototype === object;
}

export function parentOf(object: object): object | null {
  return Reflect.getPrototypeOf(object);
}

/** `object` and all that it inherits from, nearest first. */
export function chainOf(object: object | null): object[] {
  const chain: object[] = [];
  for (let link = object; link; link = parentOf(link)) chain.push(link);
  return chain;
}

export function ownMember(holder: object, name: Key): Member | undefined {
  const own = Object.getOwnPropertyDescriptor(holder, name);
  return own && { name, holder, own };
}

/** The member that `name` resolves to. */
export function findMember(object: object | null, name: Key): Member | undefined {
  for (let link = object; link; link = parentOf(link)) {
    const member = ownMember(link, name);
    if (member) return member;
  }
  return undefined;
}

/** The member that `name` resolves to, and then each one that it overrides. */
export function membersNamed(object: object, name: Key): Member[] {
  return chainOf(object)
    .map(link => ownMember(link, name))
    .filter(member => member !== undefined);
}

/** The keys that a spread copies. */
export function enumerableKeys(object: object): Key[] {
  const symbols = Object.getOwnPropertySymbols(object);
  return [...Object.keys(object), ...symbols.filter(key => ownMember(object, key)?.own.enumerable)];
}

/** Whether `Object.keys(object)` gives exactly these keys, in this order. */
export function hasKeys(object: object, keys: readonly string[]): boolean {
  const own = Object.keys(object);
  if (own.length !== keys.length) return false;
  for (let i = 0; i < own.length; i++) if (own[i] !== keys[i]) return false;
  return true;
}

/** The descriptor of a writable, configurable data property. */
export function dataProperty(value: unknown, enumerable = true): PropertyDescriptor {
  return { value, enumerable, writable: true, configurable: true };
}

/** Defines the own property `name` as `own`, or deletes it if `own` is `undefined`. */
export function restoreOwn(object: object, name: Key, own: PropertyDescriptor | undefined): void {
  if (own) Reflect.defineProperty(object, name, own);
  else Reflect.deleteProperty(object, name);
}

/** Returns the map's value for `key`. If there is none, it adds `create()` first. */
export function getOrCreate<K, V>(
  map: { get(key: K): V | undefined; set(key: K, value: V): unknown },
  key: K,
  create: () => V,
): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}
