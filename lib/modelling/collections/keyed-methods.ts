// The methods of a live Set or Map.

import { getOrCreate } from '../../core/support/objects.js';
import { KeyedIterator, type Walkable } from './keyed-iterator.js';
import { type LiveCollection, liveOf } from './live-collection.js';

/** What the methods need of `LiveKeyed`, which implements and documents it. */
export interface KeyedCollection extends LiveCollection, Walkable {
  readonly view: Map<unknown, unknown>;
  insert(key: unknown, given: unknown): void;
  remove(key: unknown): boolean;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Work = (live: KeyedCollection, ...args: unknown[]) => unknown;

const changes: Record<string, Work> = {
  add: (live, item) => (live.insert(item, item), live.view),
  set: (live, key, item) => (live.insert(key, item), live.view),
  delete: (live, key) => live.remove(key),
  clear: live => live.replaceAll({ items: [] }),
};

/**
 * The other methods that need more than the built-in one. The last two write through `view.set`.
 */
const otherMethods: Record<string, Work> = {
  keys: live => new KeyedIterator(live, 'keys'),
  values: live => new KeyedIterator(live, 'values'),
  entries: live => new KeyedIterator(live, 'entries'),
  forEach(live, callback, self) {
    for (const key of live.walk())
      (callback as Method).call(self, live.itemAt(key), key, live.view);
  },
  getOrInsert: ({ view }, key, item) => (view.has(key) ? view : view.set(key, item)).get(key),
  getOrInsertComputed: ({ view }, key, make) =>
    (view.has(key) ? view : view.set(key, (make as Method)(key))).get(key),
};

const known = new WeakMap<object, PropertyDescriptorMap>();

/** Own properties that stand in for all members of `Set.prototype` or `Map.prototype`. */
export function keyedMethods(prototype: object): PropertyDescriptorMap {
  return getOrCreate(known, prototype, () => {
    KeyedIterator.completePrototype();
    const { constructor: _, size, ...builtIns } = Object.getOwnPropertyDescriptors(prototype);
    const methods: PropertyDescriptorMap = {
      size: { get: liveMethod('size', size!.get!), configurable: true },
      toJSON: method(toJSON),
    };
    for (const [name, { value }] of Object.entries(builtIns))
      methods[name] = method(liveMethod(name, value as Method));
    methods[Symbol.iterator] = methods[prototype === Map.prototype ? 'entries' : 'values']!;
    return methods;
  });
}

function method(value: Method): PropertyDescriptor {
  return { value, writable: true, configurable: true };
}

function liveMethod(name: string, builtIn: Method): Method {
  const change = changes[name];
  const other = otherMethods[name];
  return function (...args) {
    const live = liveOf(this) as KeyedCollection | undefined;
    if (!live) return builtIn.apply(this, args);
    if (change) return live.change(() => change(live, ...args));
    live.trackItems();
    return other ? other(live, ...args) : builtIn.apply(live.view, args);
  };
}

function toJSON(this: unknown): unknown {
  const { isMap, view } = liveOf(this) as KeyedCollection;
  return isMap ? Object.fromEntries(view) : [...view];
}
