// Masking. Assigning an attribute that has the `maskable` trait creates an own data property, the
// mask, which later reads find first. A user's descriptor with no `set` and no `delete` has that
// trait, like a non-data descriptor in Python.

import { lockedError } from '../errors/attribute-error.js';
import { recordOwn } from '../state/rollback.js';
import type { Key } from '../support/keys.js';
import { dataProperty, getOrCreate, isAccessor, ownMember } from '../support/objects.js';

/**
 * Accessors that a mask has replaced because they were on the same object. `unmask` puts them back.
 */
const displaced = new WeakMap<object, Map<Key, PropertyDescriptor>>();

export function mask(self: object, name: Key, value: unknown, enumerable = true): void {
  const member = ownMember(self, name);
  recordOwn(self, name);
  if (!Reflect.defineProperty(self, name, dataProperty(value, enumerable)))
    throw lockedError(self, name);
  if (member && isAccessor(member))
    getOrCreate(displaced, self, () => new Map()).set(name, member.own);
}

/** Removes an own data property. */
export function unmask(self: object, name: Key): void {
  const accessor = displaced.get(self)?.get(name);
  recordOwn(self, name);
  const done = accessor
    ? Reflect.defineProperty(self, name, accessor)
    : Reflect.deleteProperty(self, name);
  if (!done) throw lockedError(self, name);
}
