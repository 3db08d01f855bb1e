// The invariants of each target, and when they are tested.

import { atomically } from '../core/journal.js';
import { attributeAt } from '../core/lookup.js';
import { chainOf, findMember, obtain } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import { invalid, type Issue } from '../core/validation-error.js';
import { isAbstract } from '../inheritance/reflection.js';
import { demandSync } from '../layers/verdict.js';
import { batch } from '../observers/batch.js';
import { readUnheard, unheard } from '../observers/reads.js';
import { isUnderConstruction } from './construction.js';

export interface Rule {
  readonly names: readonly Key[];
  readonly predicate: (self: object) => unknown;
  readonly message: string;
}

const rules = new WeakMap<object, Rule[]>();

/** For each object in a transaction, the names that have been written. */
const written = new Map<object, Set<Key>>();

export function addRule(target: object, rule: Rule): void {
  obtain(rules, target, () => []).push(rule);
}

/** Base first. */
export function rulesOf(target: object): Rule[] {
  let found: Rule[] = [];
  for (const link of chainOf(target)) found = rules.get(link)?.concat(found) ?? found;
  return found;
}

/** Which rules a transaction tests at its end. */
export type Scope = 'all' | 'none' | { readonly name: Key };

/**
 * Runs `write` all or nothing, with its notifications as one batch. The object's invariants wait
 * for the end of its outermost transaction.
 */
export function transaction(self: object, scope: Scope, write: () => void): void {
  const outer = written.get(self);
  const names = outer ?? new Set<Key>();
  if (typeof scope === 'object') names.add(scope.name);
  batch(() =>
    atomically(self, () => {
      if (outer) return write();
      written.set(self, names);
      try {
        write();
      } finally {
        written.delete(self);
      }
      if (scope === 'none' || isUnderConstruction(self)) return;
      const issues = brokenRules(
        self,
        about => scope === 'all' || about.some(name => names.has(name)),
      );
      if (issues.length > 0) throw invalid(self, issues);
    }),
  );
}

/** An issue for each broken rule among those whose names `select` accepts. */
export function brokenRules(self: object, select: (names: readonly Key[]) => boolean): Issue[] {
  return rulesOf(self)
    .filter(({ names }) => select(names) && names.every(name => hasValue(self, name)))
    .filter(rule => !holds(rule, self))
    .map(({ message }) => ({ message }));
}

function holds({ predicate, names }: Rule, self: object): boolean {
  const verdict = unheard(() => predicate(self));
  demandSync(verdict, self, names[0]!);
  return !!verdict;
}

/** A field knows whether it has a value. Anything else has one unless it reads as `undefined`. */
function hasValue(self: object, name: Key): boolean {
  const attribute = attributeAt(findMember(self, name));
  if (attribute?.traits.storage) return attribute.traits.storage.has(self);
  if (attribute && isAbstract(attribute)) return false;
  return (attribute && !attribute.layered.fget) || readUnheard(self, name) !== undefined;
}
