import { HIDDEN_MESSAGE } from '../../core/descriptors/lookup.js';
import type { RawIssue } from '../../core/errors/validation-error.js';
import { countUnsetReads } from '../../core/fields/defaults.js';
import type { Key } from '../../core/support/keys.js';
import type { PlanEntry } from './plan-entry.js';
import type { Plan } from './plan.js';
import { rawIssuesIn } from './raw-issues.js';
import { brokenRules, namesAny } from './rules.js';

/**
 * A fast test for an object with no hidden attribute. If it passes, `rawIssuesOfObject` would find
 * nothing.
 */
export function passesQuickCheck(self: object, plan: Plan): boolean {
  return !plan.checkContracts && plan.rules.length === 0 && plan.hasAllValues(self);
}

/**
 * All that `check` reports. It runs factories and validates defaults on the way. `othersLackValues` says that
 * a missing value of another object is being reported too.
 */
export function rawIssuesOfObject(
  self: object,
  plan: Plan,
  hidden: readonly Key[] = [],
  othersLackValues = false,
): RawIssue[] {
  if (hidden.length === 0 && !othersLackValues && !plan.checkContracts && plan.hasAllValues(self))
    return brokenRules(self, plan.rules) ?? [];
  return allRawIssues(self, plan, hidden, othersLackValues);
}

function allRawIssues(
  self: object,
  plan: Plan,
  hidden: readonly Key[],
  othersLackValues: boolean,
): RawIssue[] {
  const rawIssues = missingParts(self, plan, hidden);
  const missing = new Set(rawIssues.map(({ attribute }) => attribute));
  /**
   * Whether a failure may be due to a missing value that has been reported already. `reads` is the
   * count of unset reads from before the attempt.
   */
  const readMissingValue = (reads: number): boolean =>
    (othersLackValues || rawIssues.length > 0) && countUnsetReads() !== reads;

  for (const entry of plan.needingValue) {
    const { name, field } = entry;
    if (field!.isStored(self) || missing.has(name)) continue;
    const reads = countUnsetReads();
    try {
      field!.storeDefault(self, self);
      if (isMissing(self, entry)) rawIssues.push(missingIssue(entry));
    } catch (error) {
      if (!readMissingValue(reads)) rawIssues.push(...rawIssuesIn(error, self, name));
    }
  }

  const namesWithIssues = rawIssues.map(({ attribute }) => attribute);
  for (const rule of plan.rules) {
    if (namesAny(rule, namesWithIssues)) continue;
    const reads = countUnsetReads();
    const isExcused = (): boolean =>
      (othersLackValues || namesWithIssues.length > 0) && readMissingValue(reads);
    try {
      if (!rule.isSatisfied(self) && !isExcused()) rawIssues.push(rule.issue);
    } catch (error) {
      if (!isExcused() && !(othersLackValues && mayComeFromMissingValue(error))) throw error;
    }
  }
  return rawIssues;
}

/**
 * Reading a required field that is unset throws a TypeError, and so does using the `undefined` of one that
 * stores that. A `computed` may have cached the error, so that no read is counted.
 */
export function mayComeFromMissingValue(error: unknown): boolean {
  return error instanceof TypeError;
}

/**
 * The abstract attributes that are not supplied, the hidden ones, and the required ones that are
 * unset.
 */
export function missingParts(self: object, plan: Plan, hidden: readonly Key[]): RawIssue[] {
  const rawIssues = plan.checkContracts?.(self) ?? [];
  for (const attribute of hidden) rawIssues.push({ attribute, message: HIDDEN_MESSAGE });
  for (const entry of plan.entries) {
    if (isMissing(self, entry) && !hidden.includes(entry.name)) rawIssues.push(missingIssue(entry));
  }
  return rawIssues;
}

/** `undefined` does not satisfy `required`, because saved data would lack the key and fail to load. */
export function isMissing(self: object, entry: PlanEntry): boolean {
  return entry.isRequired && !!entry.storage && !hasStoredValue(self, entry);
}

/** For an entry that has storage. A field that stores `undefined` has no value. */
export function hasStoredValue(self: object, { storage, field }: PlanEntry): boolean {
  return field?.isStored(self) ? field.read(self) !== undefined : storage!.has(self);
}

export function missingIssue({ name, key }: PlanEntry): RawIssue {
  return { attribute: name, key, message: 'is required' };
}
