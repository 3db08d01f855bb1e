// What a target has, and where it comes from. Nothing here runs a getter.

import {
  type Attribute,
  attributeAt,
  attributesNamed,
  findAttribute,
  requireAttribute,
} from '../descriptors/lookup.js';
import { derive, type Property } from '../descriptors/property.js';
import type { Key, NameOf, StatedName } from '../descriptors/protocol.js';
import { assertMember, assertObject } from '../support/arguments.js';
import {
  chainOf,
  findMember,
  isAccessor,
  isPrototype,
  ownMember,
  parentOf,
} from '../support/objects.js';

/** One accessor attribute, as `attributesOf` reports it. */
export interface AttributeInfo {
  readonly name: Key;
  /** The object that has the accessor as an own property. */
  readonly holder: object;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly deletable: boolean;
  /** Whether it is a field. */
  readonly stored: boolean;
  readonly observable: boolean;
  /** Whether a subclass has yet to supply it. */
  readonly abstract: boolean;
  readonly doc: string | undefined;
}

/** A `Property` for the accessor that `name` resolves to, whoever wrote it. Python's `Base.x`. */
export function propertyOf<Target extends object, Name extends NameOf<Target>>(
  target: Target,
  name: Name,
): Property<Target[Name], Target>;
/** For a protected member, state its type: `propertyOf<number, Base>(Base.prototype, 'x')`. */
export function propertyOf<T = never, Self extends object = object>(
  target: Self,
  name: StatedName<NoInfer<T>>,
): Property<NoInfer<T>, Self>;
export function propertyOf(target: object, name: Key): Property<unknown> {
  assertMember('propertyOf()', target, name);
  const attribute = requireAttribute(target, name, findMember(target, name));
  return derive(attribute.effective, { doc: nearestDoc(attribute) });
}

/** Whether `target` resolves `name` to something other than `base` does. */
export function isOverridden(target: object, name: Key, base: object): boolean {
  assertMember('isOverridden()', target, name);
  assertObject('isOverridden()', base);
  const mine = findMember(target, name)?.own;
  const theirs = findMember(base, name)?.own;
  if (!mine || !theirs) return mine !== theirs;
  return mine.get !== theirs.get || mine.set !== theirs.set || !Object.is(mine.value, theirs.value);
}

/** Every accessor attribute of `target`, base first, in order of declaration. */
export function attributesOf(target: object): AttributeInfo[] {
  assertObject('attributesOf()', target);
  return allAttributes(target).map(attribute => ({
    name: attribute.name,
    holder: attribute.holder,
    readable: !!attribute.layered.fget,
    writable: isWritable(attribute),
    deletable: !!attribute.layered.fdel && !attribute.traits.readonly,
    stored: !!attribute.traits.storage,
    observable: !!(attribute.traits.observable ?? attribute.traits.derived),
    abstract: isAbstract(attribute),
    doc: nearestDoc(attribute),
  }));
}

export function isWritable({ layered, traits }: Attribute): boolean {
  return !!(layered.fset ?? traits.maskable) && !traits.readonly;
}

/** A layer that replaces the getter supplies the attribute. */
export function isAbstract({ layered, traits }: Attribute): boolean {
  return !!traits.contract && traits.contract.get === layered.fget;
}

export function allAttributes(target: object): Attribute[] {
  const names = new Set(
    chainOf(target)
      .filter(link => !isIntrinsic(link))
      .reverse()
      .flatMap(link => Reflect.ownKeys(link).filter(name => isAccessor(ownMember(link, name)!))),
  );
  return [...names].flatMap(name => visibleAttribute(target, name) ?? []);
}

/** An instance's own value does not remove an attribute from its class, unless it supplies it. */
function visibleAttribute(target: object, name: Key): Attribute | undefined {
  const member = findMember(target, name)!;
  const isOwnValue = member.holder === target && !isAccessor(member) && !isPrototype(target);
  if (!isOwnValue) return attributeAt(member);
  const beneath = findAttribute(parentOf(target), name);
  return beneath && !isAbstract(beneath) ? beneath : undefined;
}

/**
 * `Object.prototype` and `Function.prototype`, of any realm. Their accessors are nobody's model.
 */
function isIntrinsic(link: object): boolean {
  return (parentOf(link) === null || typeof link === 'function') && isPrototype(link);
}

function nearestDoc({ holder, name }: Attribute): string | undefined {
  return attributesNamed(holder, name).find(({ layered }) => layered.doc !== undefined)?.layered
    .doc;
}
