import { readonlyViewError, viewTargets } from '../../core/descriptors/views.js';
import { assertObject } from '../../core/support/arguments.js';
import type { Key } from '../../core/support/keys.js';

function refuse(object: object, name: Key): never {
  throw readonlyViewError(object, name);
}

const handler: ProxyHandler<object> = {
  // Getters run on the object itself, where #private state, caches and factories work.
  get: (object, name) => Reflect.get(object, name),
  set: refuse,
  defineProperty: refuse,
  deleteProperty: refuse,
  setPrototypeOf: object => refuse(object, '[[Prototype]]'),
  preventExtensions: object => refuse(object, '[[Extensible]]'),
};

/**
 * A live, shallow view of `object`. `instanceof` holds, and every write through it throws.
 *
 * @example
 * ```ts
 * class User { @field() accessor age = 0; }
 * const view = readonlyView(new User());
 * assign(view, { age: 1 }); // throws User.age cannot be changed through a read-only view
 * ```
 */
export function readonlyView<Self extends object>(object: Self): Readonly<Self> {
  assertObject('readonlyView()', object);
  if (viewTargets.has(object)) return object;
  const view = new Proxy<Self>(object, handler);
  viewTargets.set(view, object);
  return view;
}
