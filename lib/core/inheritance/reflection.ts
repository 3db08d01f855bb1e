// What a target has, and where it comes from. Nothing here runs a getter.

import { allAttributes } from '../descriptors/listing.js';
import {
  type Attribute,
  attributesNamed,
  isAbstract,
  isWritable,
  requireAttribute,
} from '../descriptors/lookup.js';
import { derive, type Property } from '../descriptors/property.js';
import type { NameOf, StatedName } from '../descriptors/protocol.js';
import { assertMember, assertObject } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { findMember } from '../support/objects.js';

/** One accessor attribute, as `attributesOf` reports it. */
export interface AttributeInfo {
  readonly name: Key;
  /** The object that has the accessor as an own property. */
  readonly holder: object;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly deletable: boolean;
  /** Whether the library stores its value, as it does for a field. */
  readonly stored: boolean;
  readonly observable: boolean;
  /** Whether a subclass has yet to supply it. */
  readonly abstract: boolean;
  readonly doc: string | undefined;
}

/**
 * A `Property` for the accessor that `name` resolves to, whoever wrote it. Python's `Base.x`.
 *
 * @example
 * ```ts
 * class User { get role() { return 'user'; } }
 * class Admin extends User { override get role() { return 'admin'; } }
 * console.log(propertyOf(User.prototype, 'role').get(new Admin())); // logs user
 * ```
 */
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

/**
 * Whether `target` resolves `name` to something other than `base` does.
 *
 * @example
 * ```ts
 * class User { @field() accessor age = 0; }
 * class Guest extends User {}
 * console.log(isOverridden(Guest.prototype, 'age', User.prototype)); // logs false
 * ```
 */
export function isOverridden(target: object, name: Key, base: object): boolean {
  assertMember('isOverridden()', target, name);
  assertObject('isOverridden()', base);
  const mine = findMember(target, name)?.own;
  const theirs = findMember(base, name)?.own;
  if (!mine || !theirs) return mine !== theirs;
  return mine.get !== theirs.get || mine.set !== theirs.set || !Object.is(mine.value, theirs.value);
}

/**
 * Every accessor attribute of `target`, base first, in order of declaration.
 *
 * @example
 * ```ts
 * class User { @field() accessor age = 0; }
 * console.log(attributesOf(User.prototype).map(({ name }) => name)); // logs [ 'age' ]
 * ```
 */
export function attributesOf(target: object): AttributeInfo[] {
  assertObject('attributesOf()', target);
  return allAttributes(target).map(attribute => ({
    name: attribute.name,
    holder: attribute.holder,
    readable: !!attribute.layered.fget,
    writable: isWritable(attribute),
    deletable: !!attribute.layered.fdel && !attribute.traits.readonly,
    stored: !!attribute.traits.storage,
    observable: !!(attribute.traits.observable ?? attribute.traits.derivedGetter),
    abstract: isAbstract(attribute),
    doc: nearestDoc(attribute),
  }));
}

function nearestDoc({ holder, name }: Attribute): string | undefined {
  return attributesNamed(holder, name).find(({ layered }) => layered.doc !== undefined)?.layered
    .doc;
}
