// Finds all who listen to one attribute of one object.

import { findSubscribers, type Listener, NO_LISTENERS } from '../reactivity/subscribers.js';
import type { Key } from '../support/keys.js';
import { findMember, isPrototype, parentOf } from '../support/objects.js';

/** The name under which listeners that gave none are kept. */
export const EVERY_NAME = /* @__PURE__ */ Symbol('*');

/**
 * The listeners to call, in order: those on the prototypes, base first, and then the object's own.
 */
export function listenersOf(self: object, name: Key): readonly Listener[] {
  let found = NO_LISTENERS;
  for (let link: object | null = self; link; link = parentOf(link)) {
    let here = listenersAt(link, name);
    if (here.length > 0 && link !== self && isInstanceOfHolder(link, name)) here = unnamedAt(link);
    if (here.length > 0) found = found.length === 0 ? here : here.concat(found);
    // A static attribute changes for one class alone, so a base class hears nothing of it.
    if (typeof self === 'function' || here.some(listener => listener.excludes())) break;
  }
  return found;
}

/**
 * Whether `link` is an instance that gets the attribute from its class. Its listeners for `name` must
 * not hear `Object.create(link)`, because the fast path of a write does not find them either.
 */
function isInstanceOfHolder(link: object, name: Key): boolean {
  const holder = findMember(link, name)?.holder;
  return !isPrototype(link) && !!holder && isPrototype(holder);
}

function unnamedAt(target: object): readonly Listener[] {
  return findSubscribers(target, EVERY_NAME)?.listeners() ?? NO_LISTENERS;
}

export function listenersAt(target: object, name: Key): readonly Listener[] {
  const named = findSubscribers(target, name)?.listeners() ?? NO_LISTENERS;
  const unnamed = unnamedAt(target);
  if (unnamed.length === 0) return named;
  if (named.length === 0) return unnamed;
  return named.concat(unnamed).sort((a, b) => a.order - b.order);
}
