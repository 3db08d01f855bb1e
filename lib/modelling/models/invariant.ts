import { assertDefinable, isDefinable } from '../../core/descriptors/define.js';
import { attributeAt, missingError } from '../../core/descriptors/lookup.js';
import { derive, type Property, traitsOf } from '../../core/descriptors/property.js';
import type { NameOf, StatedName, Write } from '../../core/descriptors/protocol.js';
import type { InnerSite } from '../../core/descriptors/site.js';
import { validationError } from '../../core/errors/validation-error.js';
import type { Predicate } from '../../core/fields/predicate.js';
import { extend } from '../../core/inheritance/extend.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { hooks } from '../../core/state/revision.js';
import { record } from '../../core/state/rollback.js';
import { assertArgument, assertFunction, assertObject } from '../../core/support/arguments.js';
import type { Key } from '../../core/support/keys.js';
import { findMember, isKey, isPrototype } from '../../core/support/objects.js';
import { isUnderConstruction } from '../plan/construction.js';
import { planOf } from '../plan/plan.js';
import { addRule, brokenRules, deferringTransaction, namesAny, rulesOf } from '../plan/rules.js';
import { Transaction } from '../plan/transaction.js';
import { ruleTest } from './rule-test.js';

/**
 * A rule across attributes, inherited by subclasses. It is tested after a write to one of `names`
 * once they all have values, at the end of `assign`, and by `check`. A write that breaks it is
 * undone.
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
  predicate: Predicate<[self: Target], Verdict, Promised>,
  message: string,
): void;
/** To name protected members, pass type arguments: `invariant<unknown, YourClass>(...)`. */
export function invariant<T = never, Self extends object = object>(
  target: Self,
  names: readonly StatedName<NoInfer<T>>[],
  predicate: (self: Self) => unknown,
  message: string,
): void;
export function invariant(
  target: object,
  names: readonly Key[],
  predicate: (self: object) => unknown,
  message: string,
): void {
  assertObject('invariant()', target);
  const isList = Array.isArray(names) && names.length > 0 && names.every(isKey);
  assertArgument(isList, 'invariant()', 'a list of names', names);
  assertFunction('invariant()', predicate, 'a function as the predicate');
  assertArgument(typeof message === 'string', 'invariant()', 'a string as the message', message);
  // On a class, a name that is missing now may be a class field, or come from a subclass.
  const isSingle = typeof target !== 'function' && !isPrototype(target);
  for (const name of names) {
    if (isSingle && !(name in target)) throw missingError(target, name);
    if (needsGuard(target, name)) assertDefinable(target, name);
  }

  const ownNames = [...names];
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

/**
 * The wrapper that makes each write or deletion a transaction, and tests the rules at its end.
 * Initial values are not tested here, since `check` follows them.
 */
function guard(inner: Property<unknown>, { name, isInitial }: InnerSite): Property<unknown> {
  const { fget, fset, fdel } = inner;
  const isHandWritten = fget && fset && !traitsOf(inner).storage;

  const work = (transaction: Transaction, write: Write, value: unknown): void => {
    const self = transaction.subject;
    const deferring = deferringTransaction(transaction);
    transaction.defersRules = !deferring;
    if (deferring) (deferring.written ??= []).push(name);
    if (isHandWritten) recordWriteBack(inner, self);
    write(self, value);
    if (deferring || isUnderConstruction(self)) return;
    const plan = planOf(self);
    const written = transaction.written?.concat(name);
    const rules = written
      ? plan.rules.filter(rule => namesAny(rule, written))
      : plan.rulesNaming(name);
    const rawIssues = brokenRules(self, rules);
    if (rawIssues) throw validationError(self, rawIssues);
  };
  const remove: Write = self => fdel!(self);

  return derive(inner, {
    set:
      fset &&
      ((self, value) =>
        isInitial(self) ? fset(self, value) : new Transaction(self).run(work, fset, value)),
    delete: fdel && (self => new Transaction(self).run(work, remove, undefined)),
  });
}

/**
 * The journal cannot see where a hand-written setter stores its value. So a rollback calls that
 * setter with the old value.
 */
function recordWriteBack({ get, set }: Property<unknown>, self: object): void {
  const before = peek(get, self);
  record(self, () => {
    try {
      if (!Object.is(peek(get, self), before)) set(self, before);
    } catch {
      // The setter refuses its own earlier value. The error that caused the rollback matters more.
    }
  });
}
