import { demandObject } from '../core/arguments.js';
import { impossible } from '../core/attribute-error.js';
import { isLibraryKey } from '../core/keys.js';
import { findAttribute, HIDDEN } from '../core/lookup.js';
import { enumerableKeys, isPrototype } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import { sourceOf } from '../core/stand-ins.js';
import { readUnheard } from '../observers/reads.js';
import { hiddenNames } from './check.js';
import { installedNames } from './names.js';

/** The members of `Self` that are not methods. Which of them have values shows only at run time. */
export type Snapshot<Self> = {
  -readonly [
    Name in keyof Self as Self[Name] extends (...args: never) => unknown ? never : Name
  ]?: Self[Name];
};

/** A plain object of the readable fields that have a value, and the own enumerable properties. */
export function toObject<Self extends object>(object: Self): Snapshot<Self> {
  demandObject('toObject()', object);
  const self = sourceOf(object);
  const installed = installedNames(self);
  const [hidden] = hiddenNames(self, installed);
  if (hidden !== undefined) throw impossible('hidden', self, hidden, HIDDEN);
  const entries = shownNames(self, installed).map(name => {
    // With its defaults stored, an object is deeply equal to one that is made from the result.
    if (!isPrototype(self)) findAttribute(self, name)?.traits.storage?.settle?.(self, self);
    return [name, readUnheard(self, name)];
  });
  return Object.fromEntries(entries) as Snapshot<Self>;
}

/** The names that `toObject` gives. */
export function shownNames(self: object, installed = installedNames(self)): Key[] {
  const fields = installed.filter(name => findAttribute(self, name)?.traits.storage?.has(self));
  const names = new Set([...fields, ...enumerableKeys(self).filter(key => !isLibraryKey(key))]);
  return [...names].filter(name => {
    const attribute = findAttribute(self, name);
    return !attribute || (attribute.layered.fget && !attribute.traits.secret);
  });
}
