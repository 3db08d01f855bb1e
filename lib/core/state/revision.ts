// A counter that tells caches when the members of a class have changed, as through `define` or
// `extend`. Each cache compares the counter when it is used. Nothing is pushed to the caches, so a
// base class keeps no subclass and no instance alive.

import type { Key } from '../support/keys.js';
import { isPrototype, parentOf } from '../support/objects.js';

const state = { current: 0 };

/**
 * When `revision.current` changes, everything that was cached about members must be looked up
 * again.
 */
export const revision: { readonly current: number } = state;

const dependedOn = new WeakSet<object>();

/**
 * The instances that have attributes or rules of their own, and their prototypes. A Proxy of such
 * an instance can be recognised only by its prototype. The set is made on first use, so that a
 * program with no such instance pays for no look-up.
 */
let customised: WeakSet<object> | undefined;

export function isCustomised(object: object): boolean {
  return !!customised?.has(object);
}

/**
 * Callbacks for changes of members. A feature sets its callback when it is first used, so that a
 * program without the feature does not bundle it.
 */
export const hooks: {
  /** Set by `invariant`. Called when an attribute has been declared and its holder is known. */
  declared?: (holder: object, name: Key) => void;
  /**
   * Set by consumers. Called before a member changes. The function that it returns is called after.
   */
  changing?: (target: object, name: Key) => () => void;
} = {};

/** From now on, a change of the members of `target` increments the revision. */
export function dependOnMembers(target: object): void {
  dependedOn.add(target);
}

/** Call this after `target` has gained, lost or changed a member or a rule. */
export function membersChanged(target: object): void {
  if (dependedOn.has(target)) state.current++;
  const parent = parentOf(target);
  if (!parent || isPrototype(target)) return;
  if (!isCustomised(parent)) state.current++;
  (customised ??= new WeakSet()).add(parent).add(target);
}

/** Call this after an attribute has been declared on `holder`. */
export function noteDeclared(holder: object, name: Key): void {
  membersChanged(holder);
  hooks.declared?.(holder, name);
}
