import { assertDefinable, isDefinable } from '../../core/descriptors/define.js';
import { attributeAt, findAttribute, missingError } from '../../core/descriptors/lookup.js';
import { derive, traitsOf } from '../../core/descriptors/property.js';
import type { NameOf, StatedName } from '../../core/descriptors/protocol.js';
import type { Predicate } from '../../core/fields/predicate.js';
import { isSchema, satisfies, type StandardSchema } from '../../core/fields/schema.js';
import { extend } from '../../core/inheritance/extend.js';
import { hooks } from '../../core/state/revision.js';
import {
  assertArgument,
  assertFunction,
  assertObject,
  assertOptions,
} from '../../core/support/arguments.js';
import type { Key } from '../../core/support/keys.js';
import { findMember, isKey, isPrototype } from '../../core/support/objects.js';
import { addRule, type BoundRule, type Rule, rulesOf } from '../plan/rules.js';
import { updateHooks } from '../transfer/update-steps.js';
import { deepen } from '../trees/deep-rule.js';
import { enablePostponing } from '../trees/postponed.js';
import { issuesOfRules } from '../trees/update-rules.js';
import { guard } from './guard.js';
import { ruleTest } from './rule-test.js';

/** What `invariant` accepts. */
export interface InvariantOptions<Name extends Key = Key> {
  /**
   * Whether the rule is also tested after a write to any field or live collection that its predicate last
   * read, on any object.
   */
  readonly deep?: boolean | undefined;
  /** The attribute that the issue is about, so that a form can show it beside an input. */
  readonly at?: Name | undefined;
}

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
  options?: InvariantOptions<NoInfer<NameOf<Target>>>,
): void;
/** To name protected members, pass type arguments: `invariant<unknown, YourClass>(...)`. */
export function invariant<T = never, Self extends object = object>(
  target: Self,
  names: readonly StatedName<NoInfer<T>>[],
  predicate: ((self: Self) => unknown) | StandardSchema,
  message: string,
  options?: InvariantOptions<StatedName<NoInfer<T>>>,
): void;
export function invariant(
  target: object,
  names: readonly Key[],
  rule: ((self: object) => unknown) | StandardSchema,
  message: string,
  options: InvariantOptions = {},
): void {
  assertObject('invariant()', target);
  const isList = Array.isArray(names) && names.length > 0 && names.every(isKey);
  assertArgument(isList, 'invariant()', 'a list of names', names);
  const ownNames = [...names];
  // Some schemas are functions too, which return their issues and so would pass everything.
  const predicate = isSchema(rule) ? (self: object) => satisfies(rule, self, ownNames[0]!) : rule;
  assertFunction('invariant()', predicate, 'a function as the predicate');
  assertArgument(typeof message === 'string', 'invariant()', 'a string as the message', message);
  assertOptions('invariant()', options, { deep: 'boolean', at: 'any' });
  const { deep, at } = options;
  assertArgument(at === undefined || isKey(at), 'invariant()', 'a name as at', at);
  // On a class, a name that is missing now may be a class field, or come from a subclass.
  const isSingle = typeof target !== 'function' && !isPrototype(target);
  if (isSingle && at !== undefined && !(at in target)) throw missingError(target, at);
  for (const name of names) {
    if (isSingle && !(name in target)) throw missingError(target, name);
    if (needsGuard(target, name)) assertDefinable(target, name);
  }

  const declared: Rule = {
    names: ownNames,
    bind(holder) {
      const key = at === undefined ? undefined : findAttribute(holder, at)?.traits.alias;
      const bound: BoundRule = {
        rule: declared,
        names: ownNames,
        issue: { attribute: at, key, message },
        isDeep: false,
        isSatisfied: ruleTest(holder, ownNames, predicate),
      };
      return deep ? deepen(bound) : bound;
    },
  };
  addRule(target, declared);
  for (const name of names) addGuard(target, name);
  hooks.declared = guardRedeclared;
  updateHooks.issuesOfRules = issuesOfRules;
  enablePostponing();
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
