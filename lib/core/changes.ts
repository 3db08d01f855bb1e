// Lets whatever was worked out from a target's members learn that they have changed. Nothing is
// pushed to dependants, so a base class keeps no subclass and no instance alive.

import type { Key } from './protocol.js';

/** A result that was right at one `revision.current` needs a second look at another. */
export const revision = { current: 0 };

const consulted = new WeakSet<object>();

/** Called with each attribute that is declared, once its holder is known. */
export const declarationHooks = new Set<(holder: object, name: Key) => void>();

/** Says that a result depends on the members of `target`. */
export function consult(target: object): void {
  consulted.add(target);
}

export function membersChanged(target: object): void {
  if (consulted.has(target)) revision.current++;
}

export function declared(holder: object, name: Key): void {
  membersChanged(holder);
  for (const hook of declarationHooks) hook(holder, name);
}
