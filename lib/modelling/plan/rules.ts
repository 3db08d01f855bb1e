// The invariants of each target, and how they are tested.

import { findAttribute } from '../../core/descriptors/lookup.js';
import { attributeOf } from '../../core/descriptors/per-class.js';
import type { Key } from '../../core/descriptors/protocol.js';
import type { RawIssue } from '../../core/errors/validation-error.js';
import { FieldStorage } from '../../core/fields/field-storage.js';
import { assertSync } from '../../core/fields/predicate.js';
import { isAbstract } from '../../core/inheritance/reflection.js';
import { readSilently, silently } from '../../core/reactivity/silent-reads.js';
import { membersChanged } from '../../core/state/revision.js';
import { chainOf, getOrCreate } from '../../core/support/objects.js';
import type { Transaction } from './transaction.js';

export interface Rule {
  readonly names: readonly Key[];
  readonly predicate: (self: object) => unknown;
  readonly message: string;
}

/** A rule as it applies to one class. */
export interface BoundRule extends Rule {
  /** For each name that is a field: the quick proof that an object has a value for it. */
  readonly isStored: readonly (((self: object) => boolean) | undefined)[];
}

const rules = new WeakMap<object, Rule[]>();

export function addRule(target: object, rule: Rule): void {
  getOrCreate(rules, target, () => []).push(rule);
  membersChanged(target);
}

export function hasOwnRules(target: object): boolean {
  return rules.has(target);
}

/** Base first. */
export function rulesOf(target: object): Rule[] {
  return chainOf(target)
    .reverse()
    .flatMap(link => rules.get(link) ?? []);
}

export function boundRules(holder: object): BoundRule[] {
  return rulesOf(holder).map(({ names, predicate, message }) => {
    const isStored = names.map(name => {
      const storage = findAttribute(holder, name)?.traits.storage;
      return storage instanceof FieldStorage ? storage.isStored : undefined;
    });
    return { names, predicate, message, isStored };
  });
}

/** The enclosing transaction, if any, for whose end the subject's invariants wait. */
export function deferringTransaction({ subject, outer }: Transaction): Transaction | undefined {
  while (outer && !(outer.subject === subject && outer.defersRules)) outer = outer.outer;
  return outer;
}

/** A fault for each of these rules that is broken. */
export function brokenRules(self: object, all: readonly BoundRule[]): RawIssue[] | undefined {
  let rawIssues: RawIssue[] | undefined;
  for (let i = 0; i < all.length; i++) {
    if (!isSatisfied(all[i]!, self)) (rawIssues ??= []).push({ message: all[i]!.message });
  }
  return rawIssues;
}

export function namesAny({ names }: Rule, among: readonly (Key | undefined)[]): boolean {
  return names.some(name => among.includes(name));
}

/** A rule waits until all its attributes have values. */
export function isSatisfied({ predicate, names, isStored }: BoundRule, self: object): boolean {
  for (let i = 0; i < names.length; i++) {
    if (!isStored[i]?.(self) && !hasValue(self, names[i]!)) return true;
  }
  const verdict = silently(predicate, self);
  if (verdict !== true) assertSync(verdict, self, names[0]!);
  return !!verdict;
}

/** A field knows whether it has a value. Anything else has one unless it reads as `undefined`. */
function hasValue(self: object, name: Key): boolean {
  const attribute = attributeOf(self, name);
  if (attribute?.traits.storage) return attribute.traits.storage.has(self);
  if (attribute && isAbstract(attribute)) return false;
  return (attribute && !attribute.layered.fget) || readSilently(self, name) !== undefined;
}
