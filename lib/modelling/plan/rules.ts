// The invariants of each target, and how they are tested.

import type { RawIssue } from '../../core/errors/validation-error.js';
import { membersChanged } from '../../core/state/revision.js';
import type { Key } from '../../core/support/keys.js';
import { chainOf, getOrCreate } from '../../core/support/objects.js';
import type { Transaction } from './transaction.js';

/** One call of `invariant`. */
export interface Rule {
  readonly names: readonly Key[];
  readonly message: string;
  /** Makes the rule's test for the objects that get their attributes from `holder`. */
  testFor(holder: object): (self: object) => boolean;
}

/** A rule with its test for one class. */
export interface BoundRule extends Pick<Rule, 'names' | 'message'> {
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
  return rulesOf(holder).map(({ names, message, testFor }) => ({
    names,
    message,
    isSatisfied: testFor(holder),
  }));
}

/** The enclosing transaction, if any, that will test the same object's invariants when it ends. */
export function deferringTransaction({ subject, outer }: Transaction): Transaction | undefined {
  while (outer && !(outer.subject === subject && outer.defersRules)) outer = outer.outer;
  return outer;
}

/** An issue for each of these rules that is broken. */
export function brokenRules(self: object, all: readonly BoundRule[]): RawIssue[] | undefined {
  let rawIssues: RawIssue[] | undefined;
  for (let i = 0; i < all.length; i++) {
    if (!all[i]!.isSatisfied(self)) (rawIssues ??= []).push({ message: all[i]!.message });
  }
  return rawIssues;
}

/** Whether the rule is about any of the attributes in `among`. */
export function namesAny({ names }: BoundRule, among: readonly (Key | undefined)[]): boolean {
  return names.some(name => among.includes(name));
}
