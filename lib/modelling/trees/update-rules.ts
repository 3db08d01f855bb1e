// Tests the rules at the end of `assign`, `restore` or `issuesOf`.

import type { RawIssue } from '../../core/errors/validation-error.js';
import { isUnderConstruction } from '../plan/construction.js';
import { nestAt, type Path } from '../plan/raw-issues.js';
import { deferringTransaction, namesAny } from '../plan/rules.js';
import type { Transaction } from '../plan/transaction.js';
import type { Load } from '../transfer/load.js';
import { foreignIssue, hasPostponed, postpone, testPostponed } from './postponed.js';
import { branchesOf } from './walk.js';

/** The issues of the broken rules, for a load whose values have all passed. It postpones those that must wait. */
export function issuesOfRules(transaction: Transaction, load: Load): RawIssue[] | undefined {
  const rawIssues = issuesOfOwnRules(transaction, load);
  const isTopOfDryRun = load.mode === 'dry-run' && !load.place;
  // A dry run cannot wait for an enclosing transaction, because it is undone at once.
  const testsPostponed = transaction.outer === undefined || isTopOfDryRun;
  const others = testsPostponed && hasPostponed() ? issuesOfPostponed(load.self) : [];
  return others.length > 0 ? (rawIssues ?? []).concat(others) : rawIssues;
}

function issuesOfOwnRules(transaction: Transaction, load: Load): RawIssue[] | undefined {
  const { self, plan, deferred } = load;
  if (plan.rules.length === 0 || isUnderConstruction(self)) return undefined;
  const deferring = load.mode === 'dry-run' ? undefined : deferringTransaction(transaction);
  // An enclosing update or guarded write of the same object is going to test them.
  if (deferring?.subject === self) return undefined;
  // A rule cannot be tested with a value that a dry run has not written.
  const unwritten = deferred?.map(([{ name }]) => name);
  let rawIssues: RawIssue[] | undefined;
  for (const rule of plan.rules) {
    if (unwritten && namesAny(rule, unwritten)) continue;
    if (deferring || rule.isDeep) postpone(self, rule);
    else if (!rule.isSatisfied(self)) (rawIssues ??= []).push(rule.issue);
  }
  return rawIssues;
}

/** The issue of a model under `root` gets its path. */
function issuesOfPostponed(root: object): RawIssue[] {
  let paths: Map<object, Path> | undefined;
  return testPostponed().flatMap(broken => {
    if (broken.self === root) return broken.issue;
    paths ??= new Map(
      branchesOf(root)
        .filter(({ isRepeat }) => !isRepeat)
        .map(branch => [branch.value, branch]),
    );
    const path = paths.get(broken.self);
    return path ? nestAt(path, [broken.issue]) : foreignIssue(broken);
  });
}
