// The rules that wait for the end of the outermost transaction: deep ones always, and ordinary ones inside
// `transaction()`.

import { type RawIssue, sentenceFor, validationError } from '../../core/errors/validation-error.js';
import { epoch } from '../../core/reactivity/delivery.js';
import type { JournalEntry } from '../../core/state/journal.js';
import { record } from '../../core/state/rollback.js';
import { getOrCreate } from '../../core/support/objects.js';
import type { BoundRule, Rule } from '../plan/rules.js';
import { ruleHooks, type Transaction } from '../plan/transaction.js';
import { unbind, woken } from './deep-rule.js';

interface BrokenRule {
  readonly self: object;
  readonly issue: RawIssue;
}

/** The rules that must be tested, by object. Deep rules that were only woken are in `woken`. */
let postponed = new Map<object, Map<Rule, BoundRule>>();

export function enablePostponing(): void {
  Object.assign(ruleHooks, { beforeCommit, afterRollback, abandon });
}

/** Queues a rule for the end of the outermost transaction. Rolling back the present one removes it again. */
export function postpone(self: object, bound: BoundRule): void {
  const rules = getOrCreate(postponed, self, () => new Map<Rule, BoundRule>());
  if (rules.has(bound.rule)) return;
  rules.set(bound.rule, bound);
  record(rules, () => rules.delete(bound.rule));
}

export function hasPostponed(): boolean {
  return postponed.size > 0 || woken.size > 0;
}

/** Tests all rules that wait, and returns the broken ones. */
export function testPostponed(): BrokenRule[] {
  const broken: BrokenRule[] = [];
  for (const [self, rules] of postponed) {
    for (const { isSatisfied, issue } of rules.values())
      if (!isSatisfied(self)) broken.push({ self, issue });
  }
  // Loop over a copy, or two predicates that write what the other reads would never end.
  for (const watcher of Array.from(woken)) {
    const { self, bound } = watcher;
    if (postponed.get(self)?.has(bound.rule)) continue;
    if (!watcher.isInForce) watcher.check();
    else if (!watcher.test()) broken.push({ self, issue: bound.issue });
  }
  if (postponed.size > 0) postponed.clear();
  return broken;
}

/** The issue of a broken rule, for an error that may be about another object. */
export function ownIssue({ self, issue }: BrokenRule): RawIssue {
  return { ...issue, sentence: sentenceFor(self, issue) };
}

/** The same without `attribute`, which would be mistaken for an attribute of the object that is being loaded. */
export function foreignIssue({ self, issue }: BrokenRule): RawIssue {
  return { message: issue.message, sentence: sentenceFor(self, issue) };
}

/** Runs `fn`, a dry run, which must not see the rules that wait for an enclosing transaction. */
export function withNonePostponed(fn: () => void): void {
  const outerPostponed = postponed;
  const outerWoken = [...woken];
  postponed = new Map();
  woken.clear();
  // The `computed` values between a field and a rule must pass a write on again.
  epoch.current++;
  try {
    fn();
  } finally {
    postponed = outerPostponed;
    for (const watcher of outerWoken) woken.add(watcher);
  }
}

function beforeCommit({ subject, defersRules }: Transaction): void {
  // Of the transactions that end here, only loads defer their subject's rules.
  const isLoad = defersRules;
  if (!hasPostponed()) return;
  const broken = testPostponed();
  if (broken.length > 0)
    throw validationError(subject, broken.map(isLoad ? foreignIssue : ownIssue));
}

/** The rules have read values that are now undone, and so may depend on the wrong things. */
function afterRollback(): void {
  postponed.clear();
  for (const watcher of Array.from(woken)) watcher.check();
}

function abandon(self: object, latest?: JournalEntry, start?: JournalEntry): void {
  const objects = [self];
  // An entry with no `undo` marks a new object. Stop at the mark of `self`: older objects were not made for it.
  for (let entry = latest; entry && entry !== start; entry = entry.earlier) {
    if (entry.undo) continue;
    if (entry.self === self) break;
    objects.push(entry.self);
  }
  for (const object of objects) {
    unbind(object);
    postponed.delete(object);
  }
}
