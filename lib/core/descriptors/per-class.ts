// Caches that all instances of a class share.

import { dependOnMembers, revision } from '../state/revision.js';
import type { Key } from '../support/keys.js';
import { chainOf, parentOf } from '../support/objects.js';
import { type Attribute, findAttribute } from './lookup.js';

/** Remembers `make(prototype)` until the library changes a member of that class or of a base. */
export function perClass<T>(make: (prototype: object) => T): (prototype: object) => T {
  const known = new WeakMap<object, { readonly revision: number; readonly result: T }>();
  return prototype => {
    const last = known.get(prototype);
    if (last !== undefined && last.revision === revision.current) return last.result;
    chainOf(prototype).forEach(dependOnMembers);
    const next = { revision: revision.current, result: make(prototype) };
    known.set(prototype, next);
    return next.result;
  };
}

const inherited = /* @__PURE__ */ perClass(() => new Map<Key, Attribute>());

/** `findAttribute`, cached per class. Use it where `object` is usually an instance. */
export function attributeOf(object: object, name: Key): Attribute | undefined {
  const parent = parentOf(object);
  if (!parent || Object.hasOwn(object, name)) return findAttribute(object, name);
  const known = inherited(parent);
  let attribute = known.get(name);
  if (!attribute && (attribute = findAttribute(parent, name))) known.set(name, attribute);
  return attribute;
}
