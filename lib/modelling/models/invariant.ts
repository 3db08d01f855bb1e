import { assertDefinable, isDefinable } from '../../core/descriptors/define.js';
import { attributeAt, missingError } from '../../core/descriptors/lookup.js';
import { derive, traitsOf } from '../../core/descriptors/property.js';
import type { NameOf, StatedName } from '../../core/descriptors/protocol.js';
import type { Predicate } from '../../core/fields/predicate.js';
import { isSchema, satisfies, type StandardSchema } from '../../core/fields/schema.js';
import { extend } from '../../core/inheritance/extend.js';
import { hooks } from '../../core/state/revision.js';
import { assertArgument, assertFunction, assertObject } from '../../core/support/arguments.js';
import type { Key } from '../../core/support/keys.js';
import { findMember, isKey, isPrototype } from '../../core/support/objects.js';
import { addRule, rulesOf } from '../plan/rules.js';
import { guard } from './guard.js';
import { ruleTest } from './rule-test.js';

/**
 * A rule across attributes, inherited by subclasses. It is tested after a write to one of `names`
 * once they all have values, at the end of `assign`, and by `check`. A write that breaks it is
 * undone. In place of a predicate, it takes a Standard Schema for the whole object.
 *
 * @example
 * ```ts
 * class Span {
 *   @field() accessor start = 0;
 *   @field() accessor end = 10;
 * }
 * invariant(Span.prototype, ['start', 'end'], span => span.start <= span.end, 'ends too early');
 * new Span().end = -1; // throws Span: ends too early
 * ```
 */
export function invariant<Target extends object, Verdict = unknown, Promised = never>(
  target: Target,
  names: readonly NameOf<Target>[],
  predicate: Predicate<[self: Target], Verdict, Promised> | StandardSchema,
  message: string,
): void;
/** To name protected members, pass type arguments: `invariant<unknown, YourClass>(...)`. */
export function invariant<T = never, Self extends object = object>(
  target: Self,
  names: readonly StatedName<NoInfer<T>>[],
  predicate: ((self: Self) => unknown) | StandardSchema,
  message: string,
): void;
export function invariant(
  target: object,
  names: readonly Key[],
  rule: ((self: object) => unknown) | StandardSchema,
  message: string,
): void {
  assertObject('invariant()', target);
  const isList = Array.isArray(names) && names.length > 0 && names.every(isKey);
  assertArgument(isList, 'invariant()', 'a list of names', names);
  const ownNames = [...names];
  // Some schemas are functions too, which return their issues and so would pass everything.
  const predicate = isSchema(rule) ? (self: object) => satisfies(rule, self, ownNames[0]!) : rule;
  assertFunction('invariant()', predicate, 'a function as the predicate');
  assertArgument(typeof message === 'string', 'invariant()', 'a string as the message', message);
  // On a class, a name that is missing now may be a class field, or come from a subclass.
  const isSingle = typeof target !== 'function' && !isPrototype(target);
  for (const name of names) {
    if (isSingle && !(name in target)) throw missingError(target, name);
    if (needsGuard(target, name)) assertDefinable(target, name);
  }

  addRule(target, {
    names: ownNames,
    message,
    testFor: holder => ruleTest(holder, ownNames, predicate),
  });
  for (const name of names) addGuard(target, name);
  hooks.declared = guardRedeclared;
}

/** A subclass that declares one of a rule's attributes afresh is still bound by the rule. */
function guardRedeclared(holder: object, name: Key): void {
  if (rulesOf(holder).some(({ names }) => names.includes(name))) addGuard(holder, name);
}

function needsGuard(target: object, name: Key): boolean {
  const member = findMember(target, name);
  const attribute = attributeAt(member);
  if (attribute) return !attribute.traits.wrappers?.includes(guard);
  return member?.holder === target && !isPrototype(target);
}

function addGuard(target: object, name: Key): void {
  if (!needsGuard(target, name) || !isDefinable(target, name)) return;
  extend<unknown>(target, name, base => {
    const others = (traitsOf(base).wrappers ?? []).filter(wrapper => wrapper !== guard);
    return derive(base, {}, { wrappers: [...others, guard] });
  });
}
