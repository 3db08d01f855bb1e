import { classContext } from '../decorators/dialects.js';
import { assertDefinable } from '../descriptors/define.js';
import { asDeclared, findAttribute, installationAt, selfFirst } from '../descriptors/lookup.js';
import { derive } from '../descriptors/property.js';
import type { AnyClass } from '../descriptors/protocol.js';
import { attributeError } from '../errors/attribute-error.js';
import { assertClass, assertMember } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { type Member, ownMember, parentOf } from '../support/objects.js';
import { Extension } from './extension.js';

/**
 * Where the class overrides only a native getter or only a setter, takes the other half and the
 * deleter from the base. With no names: all such members, static ones too. Returns the class.
 *
 * @example
 * ```ts
 * class User { @field() accessor name = ''; }
 * class Guest extends User {
 *   override set name(name: string) { super.name = `${name} (guest)`; }
 * }
 * inheritAccessors(Guest);
 * console.log(create(Guest, { name: 'Ada' }).name); // logs Ada (guest)
 * ```
 */
export function inheritAccessors<Class extends AnyClass>(type: Class, ...names: Key[]): Class;
/** `@inheritAccessors` on a class. */
export function inheritAccessors<Class extends AnyClass>(
  type: Class,
  context: ClassDecoratorContext,
): Class;
export function inheritAccessors(type: AnyClass, ...rest: unknown[]): AnyClass {
  // `(Class, 'name')` may be a call, or a legacy decorator on a static member. Only a decorator
  // gets an object last.
  const isCall = typeof type === 'function' && typeof rest.at(-1) !== 'object';
  const names =
    isCall || !classContext('@inheritAccessors', [type, ...rest]) ? (rest as Key[]) : [];
  assertClass('inheritAccessors()', type);
  for (const name of names) assertMember('inheritAccessors()', type, name);

  const halves = [type.prototype as object, type]
    .flatMap(target => Reflect.ownKeys(target).map(name => asDeclared(ownMember(target, name)!)))
    .filter(
      member => isHalfOverride(member) && (names.length === 0 || names.includes(member.name)),
    );
  for (const name of names) {
    if (halves.some(member => member.name === name)) continue;
    throw attributeError(
      'missing',
      type,
      name,
      'is not a lone getter or setter that overrides an accessor',
    );
  }
  for (const { holder, name } of halves) assertDefinable(holder, name);
  for (const { holder, name, own } of halves) {
    Extension.at(holder, name).rebase(base =>
      own.get
        ? base.getter(selfFirst(own.get))
        : derive(base.setter(selfFirst(own.set)), {}, { hasNativeSetter: true }),
    );
  }
  return type;
}

function isHalfOverride(member: Member): boolean {
  const { holder, name, own } = member;
  return (
    !own.get !== !own.set && !installationAt(member) && !!findAttribute(parentOf(holder), name)
  );
}
