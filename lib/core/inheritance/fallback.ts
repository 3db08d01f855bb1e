import { assertArgument, assertFunction, assertObject } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { dataProperty, isPrototype, parentOf } from '../support/objects.js';

/** What serves the names that nothing else defines. */
export interface Fallback<Self> {
  /** Gives the value of a name that nothing else defines. */
  get(self: Self, name: string): unknown;
  /** Return `false` to decline, and the write is an ordinary one. */
  set?(self: Self, name: string, value: unknown): unknown;
}

/**
 * Python's `__getattr__`: `handler` serves the string names that `target` lacks, except `then` and
 * `toJSON`.
 *
 * @example
 * ```ts
 * const labels: Record<string, string> = { ok: 'OK' };
 * fallback(labels, { get: (_, name) => `[${name}]` });
 * console.log(labels.ok, labels.cancel); // logs OK [cancel]
 * ```
 */
export function fallback<Target extends object>(target: Target, handler: Fallback<Target>): void {
  assertObject('fallback()', target);
  assertObject('fallback()', handler);
  assertFunction('fallback()', handler.get, 'a function as get');
  if (handler.set !== undefined) assertFunction('fallback()', handler.set, 'a function as set');
  assertArgument(Object.isExtensible(target), 'fallback()', 'an extensible target', target);

  /** Reads under way. A `get` that reads a field too early would otherwise call itself for ever. */
  const reading: [object, string][] = [];

  // The Proxy sits between the target and its parent, so only a name that has missed reaches it.
  const fallbackProxy = new Proxy(emptyLink(target), {
    get(link, name, self: Target) {
      const served = serves(link, name, self);
      if (!served) return Reflect.get(link, name, self);
      if (reading.some(([object, key]) => object === self && key === name)) return undefined;
      reading.push([self, name]);
      try {
        return handler.get(self, name);
      } finally {
        reading.pop();
      }
    },
    set(link, name, value, self: Target) {
      if (!handler.set || !serves(link, name, self)) return Reflect.set(link, name, value, self);
      if (handler.set(self, name, value) !== false) return true;
      return Reflect.defineProperty(self, name, dataProperty(value));
    },
  });
  Object.setPrototypeOf(target, fallbackProxy);
}

function serves(link: object, name: Key, self: object): name is string {
  if (typeof name !== 'string' || name === 'then' || name === 'toJSON') return false;
  return !(name in link) && !isPrototype(self);
}

/**
 * An empty object or class to put between `target` and its parent. For a class it must be a class,
 * because `super()` calls it.
 */
function emptyLink(target: object): object {
  const parent = parentOf(target);
  if (typeof parent !== 'function' || !parent.prototype) return Object.create(parent) as object;
  return class extends (parent as new () => object) {};
}
