import { chainOf, type Member, ownMember } from '../support/objects.js';
import { installationAt } from './lookup.js';
import type { Key } from './protocol.js';

/** All members of `target` and its bases, base first, even those that are overridden. */
export function allMembers(target: object): Member[] {
  return chainOf(target).reverse().flatMap(ownMembers);
}

export function ownMembers(holder: object): Member[] {
  return Reflect.ownKeys(holder).map(name => ownMember(holder, name)!);
}

/** The names under which the library has installed anything for `target`, base first. */
export function installedNames(target: object): Key[] {
  const installed = allMembers(target).filter(installationAt);
  return [...new Set(installed.map(({ name }) => name))];
}
