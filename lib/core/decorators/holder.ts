// Finds and records the holder of a decorated member: the prototype or class that has it. A legacy
// decorator is given the holder. A standard one must search for it from the first instance.

import { defineAccessor } from '../descriptors/define.js';
import type { Accessor, Installation } from '../descriptors/installation.js';
import { asDeclared, installationAt, noteDecorated } from '../descriptors/lookup.js';
import { noteDeclared } from '../state/revision.js';
import { isAccessor, type Member, membersNamed, ownMember } from '../support/objects.js';

/**
 * Defines the accessor on `target`. Returns the property descriptor, as a legacy decorator must.
 */
export function installLegacy(target: object, installation: Installation): unknown {
  const { name } = installation.site;
  defineAccessor(target, name, installation.accessor);
  noteHolder(target, installation);
  return ownMember(target, name)?.own;
}

/** The member that a standard decorator was put on, as seen from its class or an instance. */
export function findDecorated(self: object, installation: Installation): Member | undefined {
  const members = membersNamed(self, installation.site.name).filter(isAccessor);
  const exact = members.map(asDeclared).find(member => installationAt(member) === installation);
  // Another decorator may have wrapped both the getter and the setter. If exactly one accessor is
  // not ours, assume that it wraps ours.
  const otherAccessors = members.filter(
    member => !installationAt(member) && !isUndecorated(member.own),
  );
  return exact ?? (otherAccessors.length === 1 ? otherAccessors[0] : undefined);
}

export function noteHolder(holder: object, installation: Installation): void {
  installation.site.holder = holder;
  noteDecorated(holder, installation);
  noteDeclared(holder, installation.site.name);
}

/**
 * Whether the getter and setter are as the compiler made them. Only accessor syntax gives a
 * function a name such as "get x". In a class that was compiled to ES5 they are plain functions,
 * which differ from a wrapper in that they do not pass `this` on.
 */
export function isUndecorated({ get, set }: Partial<Accessor>): boolean {
  return [get, set].every(
    part => !part || /^[gs]et /.test(part.name) || ('prototype' in part && !forwardsThis(part)),
  );
}

/** Whether the function's source uses `call` or `apply`, as a wrapper must to pass `this` on. */
export function forwardsThis(part: object): boolean {
  return /\.(call|apply)\(/.test(String(part));
}
