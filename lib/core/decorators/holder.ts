// How a decorator's installation comes to know its holder.

import { defineAccessor } from '../descriptors/define.js';
import type { Accessor, Installation } from '../descriptors/installation.js';
import { asDeclared, installationAt, noteDecorated } from '../descriptors/lookup.js';
import { declared } from '../state/revision.js';
import { isAccessor, type Member, membersNamed, ownMember } from '../support/objects.js';

/** Installs for a legacy decorator. Gives what the decorator must return. */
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
  const strangers = members.filter(member => !installationAt(member) && !isPristine(member.own));
  return exact ?? (strangers.length === 1 ? strangers[0] : undefined);
}

export function noteHolder(holder: object, installation: Installation): void {
  installation.site.holder = holder;
  noteDecorated(holder, installation);
  declared(holder, installation.site.name);
}

/**
 * Whether no decorator has replaced either half. Only accessor syntax gives names such as "get x".
 * In a class that is lowered to ES5 they are plain functions, which unlike a wrapper forward
 * nothing.
 */
export function isPristine({ get, set }: Partial<Accessor>): boolean {
  return [get, set].every(
    half => !half || /^[gs]et /.test(half.name) || ('prototype' in half && !forwards(half)),
  );
}

/** Whether a function hands its `this` on, as a wrapper must, whatever name it has taken. */
export function forwards(half: object): boolean {
  return /\.(call|apply)\(/.test(String(half));
}
