// Finds the attribute behind a member, whoever wrote its accessor. Nothing here runs a getter.

import { attributeError, type AttributeError } from '../errors/attribute-error.js';
import { assertMember } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import {
  findMember,
  getOrCreate,
  isAccessor,
  type Member,
  membersNamed,
  parentOf,
} from '../support/objects.js';
import { label } from '../support/wording.js';
import { type Behaviour, BRAND, type Installation, installations } from './installation.js';
import { Property, traitsOf } from './property.js';
import type { Descriptor, NameOf } from './protocol.js';
import type { Traits } from './traits.js';

/** An accessor member, with its behaviour. */
export interface Attribute extends Member, Behaviour {
  readonly traits: Traits;
  /** What the library installed here, even if other code has since wrapped the accessor. */
  readonly installation: Installation | undefined;
  /** For `observe`: an instance has had a listener for it, and it is not derived. */
  isListenedTo: boolean;
}

/**
 * Installations by holder and name. This finds one even after another decorator has replaced both
 * its getter and its setter.
 */
const decorated = new WeakMap<object, Map<Key, Installation>>();

export function noteDecorated(holder: object, installation: Installation): void {
  getOrCreate(decorated, holder, () => new Map()).set(installation.site.name, installation);
}

export function installationAt({ holder, name, own }: Member): Installation | undefined {
  if (!('get' in own)) return undefined;
  return (
    installations.get(own.get!) ?? installations.get(own.set!) ?? decorated.get(holder)?.get(name)
  );
}

/**
 * Whether no other code has wrapped the installation's accessor. The setter may be absent, because
 * a standard decorator on a getter cannot add one.
 */
export function runsDirectly({ own }: Member, { accessor }: Installation): boolean {
  return own.get === accessor.get && (own.set ?? accessor.set) === accessor.set;
}

/** The member as its class declared it, before `extend` replaced it. */
export function asDeclared(member: Member): Member {
  return { ...member, own: installationAt(member)?.displaced?.() ?? member.own };
}

/** The attribute of an accessor member, or `undefined` for a data property. */
export function attributeAt(member: Member | undefined): Attribute | undefined {
  if (!member || !isAccessor(member)) return undefined;
  const installation = installationAt(member);
  let stack = installation?.current(member.holder);
  if (!installation || !runsDirectly(member, installation)) {
    const native = nativeProperty(member, stack?.effective);
    stack = { layered: native, effective: native };
  }
  const { name, holder, own } = member;
  const { layered, effective, innerSet } = stack!;
  return {
    name,
    holder,
    own,
    installation,
    layered,
    effective,
    innerSet,
    traits: traitsOf(layered),
    isListenedTo: false,
  };
}

/** The attribute that `name` resolves to, if it resolves to an accessor. */
export function findAttribute(target: object | null, name: Key): Attribute | undefined {
  return attributeAt(findMember(target, name));
}

/** The attribute that `name` resolves to, and then each one that it overrides. */
export function attributesNamed(target: object, name: Key): Attribute[] {
  return membersNamed(target, name)
    .filter(isAccessor)
    .map(member => attributeAt(member)!);
}

export function requireAttribute(target: object, name: Key, member: Member | undefined): Attribute {
  const attribute = attributeAt(member);
  if (attribute) return attribute;
  if (!member) throw missingError(target, name);
  throw attributeError('missing', target, name, 'is not an accessor. Declare it with field()');
}

export function missingError(target: object, name: Key): AttributeError {
  const fact = 'does not exist. An instance member is on Class.prototype, a static one on Class';
  return attributeError('missing', target, name, fact);
}

/** Whether another copy of the library installed this member. */
export function isForeign(member: Member | undefined): boolean {
  return !!member?.own.get && BRAND in member.own.get && !installationAt(member);
}

export function twoCopiesError(object: object, name: Key): TypeError {
  const cure = 'Two copies cannot share a class: install one, as `npm dedupe` does';
  return new TypeError(`${label(object, name)} comes from another copy of descry. ${cure}`);
}

/** What to tell the user of an own data property that `hidesAttribute` finds. */
export const HIDDEN_MESSAGE =
  'is hidden by a class field. Declare it with `declare`, or mark the class @model';

/** Whether `member` is a data property that shadows one of the library's data descriptors. */
export function hidesAttribute(member: Member | undefined): boolean {
  if (!member || isAccessor(member)) return false;
  const beneath = findMember(parentOf(member.holder), member.name);
  const installation = beneath && installationAt(beneath);
  return !!installation && !traitsOf(installation.current(beneath.holder).layered).maskable;
}

/**
 * The descriptor that `name` resolves to: the very object for a user's descriptor or a
 * `property()`, otherwise a `Property`. `undefined` for what the library did not install.
 *
 * @example
 * ```ts
 * class User { @field({ doc: 'The full name' }) accessor name = ''; }
 * console.log(descriptorOf(User.prototype, 'name')?.doc); // logs The full name
 * ```
 */
export function descriptorOf<Target extends object, Name extends NameOf<Target>>(
  target: Target,
  name: Name,
): Descriptor<Target[Name], Target> | undefined;
/** For a protected member, or a name that is not known until run time. */
export function descriptorOf(target: object, name: Key): Descriptor<unknown> | undefined;
export function descriptorOf(target: object, name: Key): Descriptor<unknown> | undefined {
  assertMember('descriptorOf()', target, name);
  const attribute = findAttribute(target, name);
  return attribute?.installation && (attribute.installation.descriptor ?? attribute.effective);
}

interface Native {
  readonly own: PropertyDescriptor;
  readonly wrapped: Property<unknown> | undefined;
  readonly property: Property<unknown>;
}

const natives = new WeakMap<object, Map<Key, Native>>();

/**
 * A Property that calls an accessor which the library did not write. If that wraps one of ours, the
 * result has the traits of `wrapped`. The result is cached, because `extend` calls its layers again
 * whenever their base is a different object.
 */
function nativeProperty(
  { holder, name, own }: Member,
  wrapped?: Property<unknown>,
): Property<unknown> {
  const known = getOrCreate(natives, holder, () => new Map<Key, Native>());
  const last = known.get(name);
  if (last && last.own.get === own.get && last.own.set === own.set && last.wrapped === wrapped) {
    return last.property;
  }
  const parts = {
    get: selfFirst(own.get),
    set: selfFirst(own.set),
    delete: wrapped?.fdel,
    doc: wrapped?.doc,
  };
  const property = new Property(parts, { ...traitsOf(wrapped), name });
  known.set(name, { own, wrapped, property });
  return property;
}

/**
 * Turns `method.call(self, ...args)` into `fn(self, ...args)`. V8 optimises a bound `call` better
 * than a closure.
 */
export function selfFirst<Args extends unknown[], Result>(
  method: ((this: object, ...args: Args) => Result) | undefined,
): ((self: object, ...args: Args) => Result) | undefined {
  return method && Function.prototype.call.bind(method);
}

export function isWritable({ layered, traits }: Attribute): boolean {
  return !!(layered.fset ?? traits.maskable) && !traits.readonly;
}

/** Whether the attribute is still abstract. A layer that replaces the getter has supplied it. */
export function isAbstract({ layered, traits }: Attribute): boolean {
  return !!traits.abstractGetter && traits.abstractGetter === layered.fget;
}
