// Lets whatever was worked out from a target's members learn that they have changed. Nothing is
// pushed to dependants, so a base class keeps no subclass and no instance alive.

import type { Key } from '../support/keys.js';
import { isPrototype, parentOf } from '../support/objects.js';

const state = { current: 0 };

/** A result that was right at one `revision.current` needs a second look at another. */
export const revision: { readonly current: number } = state;

const dependedOn = new WeakSet<object>();

/** The objects that have been given members of their own, and for their Proxies' sake their prototypes. */
const customised = new WeakSet<object>();

export function isCustomised(object: object): boolean {
  return customised.has(object);
}

/** What features want to know of changing members. Each fills in its own when it is first used. */
export const hooks: {
  /** An attribute has been declared, and its holder is known. */
  declared?: (holder: object, name: Key) => void;
  /** A member is about to change. The result is called once it has. */
  changing?: (target: object, name: Key) => () => void;
} = {};

/** Says that a result depends on the members of `target`. */
export function dependOnMembers(target: object): void {
  dependedOn.add(target);
}

/** Says that `target` has gained, lost or changed a member or a rule. */
export function membersChanged(target: object): void {
  if (dependedOn.has(target)) state.current++;
  const parent = parentOf(target);
  if (!parent || isPrototype(target)) return;
  if (!customised.has(parent)) state.current++;
  customised.add(parent).add(target);
}

export function declared(holder: object, name: Key): void {
  membersChanged(holder);
  hooks.declared?.(holder, name);
}
