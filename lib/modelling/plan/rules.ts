// The invariants of each target, and how they are tested.

import type { RawIssue } from '../../core/errors/validation-error.js';
import { membersChanged } from '../../core/state/revision.js';
import type { Key } from '../../core/support/keys.js';
import { chainOf, getOrCreate } from '../../core/support/objects.js';
import { ANY_OBJECT, type Transaction } from './transaction.js';

/** One call of `invariant`. */
export interface Rule {
  readonly names: readonly Key[];
  /** Makes the rule's test for the objects that get their attributes from `holder`. */
  bind(holder: object): BoundRule;
}

/** A rule with its test for one class. */
export interface BoundRule {
  readonly rule: Rule;
  readonly names: readonly Key[];
  /** What to report when it is broken. */
  readonly issue: RawIssue;
  readonly isDeep: boolean;
  /** Tests it at once. That also puts a deep rule in force for `self`. */
  readonly isSatisfied: (self: object) => boolean;
}

const rules = new WeakMap<object, Rule[]>();

export function addRule(target: object, rule: Rule): void {
  getOrCreate(rules, target, () => []).push(rule);
  membersChanged(target);
}

export function hasOwnRules(target: object): boolean {
  return rules.has(target);
}

/** The rules of `target` and of its bases, base first. */
export function rulesOf(target: object): Rule[] {
  return chainOf(target)
    .reverse()
    .flatMap(link => rules.get(link) ?? []);
}

/** The rules of `holder` and its bases, ready to be tested. */
export function boundRules(holder: object): BoundRule[] {
  return rulesOf(holder).map(rule => rule.bind(holder));
}

/**
 * The enclosing transaction, if any, for whose end the subject's invariants wait: one that tests that
 * object itself, or else one that `transaction()` has opened.
 */
export function deferringTransaction({ subject, outer }: Transaction): Transaction | undefined {
  let deferringAll: Transaction | undefined;
  for (; outer; outer = outer.outer) {
    if (outer.subject === subject && outer.defersRules) return outer;
    if (outer.subject === ANY_OBJECT) deferringAll = outer;
  }
  return deferringAll;
}

/** An issue for each of these rules that is broken. */
export function brokenRules(self: object, all: readonly BoundRule[]): RawIssue[] | undefined {
  let rawIssues: RawIssue[] | undefined;
  for (let i = 0; i < all.length; i++) {
    if (!all[i]!.isSatisfied(self)) (rawIssues ??= []).push(all[i]!.issue);
  }
  return rawIssues;
}

/** Whether the rule is about any of the attributes in `among`. */
export function namesAny({ names }: BoundRule, among: readonly (Key | undefined)[]): boolean {
  return names.some(name => among.includes(name));
}
