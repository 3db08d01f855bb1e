import type { Key } from '../support/keys.js';
import {
  chainOf,
  findMember,
  isAccessor,
  isPrototype,
  type Member,
  ownMember,
  parentOf,
} from '../support/objects.js';
import {
  type Attribute,
  attributeAt,
  findAttribute,
  installationAt,
  isAbstract,
} from './lookup.js';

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

/** Every accessor attribute of `target`, base first, whoever wrote it. */
export function allAttributes(target: object): Attribute[] {
  const names = new Set(
    chainOf(target)
      .filter(link => !isIntrinsic(link))
      .reverse()
      .flatMap(link => Reflect.ownKeys(link).filter(name => isAccessor(ownMember(link, name)!))),
  );
  return [...names].flatMap(name => visibleAttribute(target, name) ?? []);
}

/**
 * The attribute to list for `name`. An instance's own value does not take an attribute off the
 * list, unless that is abstract and the value supplies it.
 */
function visibleAttribute(target: object, name: Key): Attribute | undefined {
  const member = findMember(target, name)!;
  const isOwnValue = member.holder === target && !isAccessor(member) && !isPrototype(target);
  if (!isOwnValue) return attributeAt(member);
  const beneath = findAttribute(parentOf(target), name);
  return beneath && !isAbstract(beneath) ? beneath : undefined;
}

/**
 * Whether `link` is `Object.prototype` or `Function.prototype` of any realm, whose accessors are
 * not listed.
 */
function isIntrinsic(link: object): boolean {
  return (parentOf(link) === null || typeof link === 'function') && isPrototype(link);
}
