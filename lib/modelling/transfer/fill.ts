// Gives a new object its initial values and checks it: the common part of `create`, `nested`,
// `replace` and `schemaOf`.

import { type RawIssue, validationError } from '../../core/errors/validation-error.js';
import { compacting } from '../../core/fields/compact.js';
import { UNSET } from '../../core/fields/defaults.js';
import { refuse, type Refused } from '../../core/fields/refusal.js';
import { context, untrack } from '../../core/state/context.js';
import type { Journal } from '../../core/state/journal.js';
import { recordNew } from '../../core/state/rollback.js';
import { hidingFields } from '../plan/hidden-attributes.js';
import { mustStop } from '../plan/issue-limit.js';
import { missingParts, passesQuickCheck, rawIssuesOfObject } from '../plan/object-issues.js';
import type { Plan } from '../plan/plan.js';
import { compactly, isWide } from '../plan/shapes.js';
import { rollBack, ruleHooks, Transaction } from '../plan/transaction.js';
import type { Load } from './load.js';

/** Writes the values inside a transaction. If some are refused, it returns their issues. */
type WriteValues = () => RawIssue[] | undefined;

/**
 * Runs `write` in a transaction of its own, then checks the object and returns it. The check comes after
 * the transaction, so that it sees what listeners have written. At the top of the data this throws its
 * issues, and further down it refuses. For `mayHide`, see `issuesOfFilled`.
 */
export function fill(
  self: object,
  plan: Plan,
  write: WriteValues,
  isTop: boolean,
  mayHide: boolean,
): object | Refused {
  if (isWide(plan) && compacting.object !== self)
    return fillCompactly(self, plan, write, isTop, mayHide);
  recordNew(self);
  const transaction = new Transaction(self);
  const start = transaction.entries;
  let rawIssues: RawIssue[] | undefined;
  transaction.defersRules = true;
  try {
    rawIssues = transaction.run(writeOrThrow, write, isTop) ?? issuesOfFilled(self, plan, mayHide);
  } catch (error) {
    ruleHooks.abandon?.(self, transaction.entries, start);
    throw error;
  }
  if (rawIssues === undefined) return self;
  ruleHooks.abandon?.(self, transaction.entries, start);
  if (isTop) throw validationError(self, rawIssues);
  return refuse(rawIssues);
}

/** A function of its own, because a closure in `fill` would cost an allocation at every call. */
function fillCompactly(...args: Parameters<typeof fill>): object | Refused {
  return compactly(args[0], args[1], () => fill(...args));
}

/** The error is thrown inside the transaction, so that no listener's error can take its place. */
function writeOrThrow(
  { subject }: Transaction,
  write: WriteValues,
  isTop: boolean,
): RawIssue[] | undefined {
  const rawIssues = write();
  if (rawIssues !== undefined && isTop) throw validationError(subject, rawIssues);
  return rawIssues;
}

/** What `check` would report, if anything. With `mayHide`, it also looks for class fields that hide attributes. */
export function issuesOfFilled(self: object, plan: Plan, mayHide: boolean): RawIssue[] | undefined {
  if (!mayHide && passesQuickCheck(self, plan)) return undefined;
  const rawIssues = untrack(mayHide ? issuesWithHidden : rawIssuesOfObject, self, plan);
  return rawIssues.length > 0 ? rawIssues : undefined;
}

function issuesWithHidden(self: object, plan: Plan): RawIssue[] {
  return rawIssuesOfObject(self, plan, hidingFields(self, plan));
}

/** `fill` with the plain loop of a `Load`. */
export function fillFromLoad(load: Load, ignoreUnknown: boolean, isTop: boolean): object | Refused {
  const write: WriteValues = () =>
    runOrUndo(load, ignoreUnknown, context.journal!.entries, context.journal!.callbacks);
  return fill(load.self, load.plan, write, isTop, true);
}

/**
 * Runs a load into a new object. If that fails, it takes the open journal back to `entries` and
 * `callbacks`, and returns the issues or throws the error.
 */
export function runOrUndo(
  load: Load,
  ignoreUnknown: boolean,
  entries: Journal['entries'],
  callbacks: Journal['callbacks'],
): RawIssue[] | undefined {
  let hasSucceeded = false;
  try {
    load.run(ignoreUnknown);
    hasSucceeded = load.rawIssues === undefined;
    return load.rawIssues && withMissing(load, load.rawIssues);
  } finally {
    if (!hasSucceeded) undo(load, entries, callbacks);
  }
}

function undo(
  { self, handover }: Load,
  entries: Journal['entries'],
  callbacks: Journal['callbacks'],
): void {
  rollBack(context.journal!, self, entries, callbacks);
  const fields = handover?.unjournalledFields ?? [];
  for (let i = fields.length - 1; i >= 0; i--) fields[i]!.field!.restore(self, UNSET);
}

/**
 * Adds the missing required fields to the issues of the refused values. An attribute that was
 * refused is not also reported as missing.
 */
function withMissing({ self, plan, deferred }: Load, refused: RawIssue[]): RawIssue[] {
  // A setter that was never run might have supplied the rest.
  if (mustStop(refused) || deferred) return refused;
  const absent = missingParts(self, plan, []);
  // The usual case: there is nothing to add, and no other issue can have caused this one.
  if (absent.length === 0 && refused.length === 1) return refused;
  const reported = new Set(refused.map(({ attribute }) => attribute));
  const missing = absent.filter(({ attribute }) => !reported.has(attribute));
  for (const { attribute } of missing) reported.add(attribute);
  const isCausedByReported = ({ attribute, unset }: RawIssue): boolean =>
    unset !== undefined && unset !== attribute && reported.has(unset);
  return [...refused.filter(rawIssue => !isCausedByReported(rawIssue)), ...missing];
}
