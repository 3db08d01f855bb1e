// A load stops early if its data is too deep, or has too many issues. So the work that bad data
// causes is bounded.

import type { RawIssue } from '../../core/errors/validation-error.js';
import { level } from './level.js';

const MAX_ISSUES = 10_000;

export const TOO_MANY_ISSUES: RawIssue = {
  message: 'has 10,000 issues or more, and was not checked further',
  code: 'too-many',
};

/** A raw issue that stands for `count` issues. */
export interface CountedIssue extends RawIssue {
  readonly count?: number;
}

/**
 * Adds an issue of the present level to `list`. At the limit it also adds `TOO_MANY_ISSUES`, in place
 * of a single issue or after a group. An issue with a code stops the load already.
 */
export function addIssue(list: RawIssue[], rawIssue: CountedIssue): void {
  const { count = 1, code } = rawIssue;
  const reachesLimit = (level.issueCount += count) >= MAX_ISSUES && code === undefined;
  if (!reachesLimit || count > 1) list.push(rawIssue);
  if (reachesLimit) list.push(TOO_MANY_ISSUES);
}

/**
 * Whether the last issue says that the load must stop. It stops after the first branch that is too
 * deep, because data that contains itself twice has 2 to the 500th branches.
 */
export function mustStop(rawIssues: readonly RawIssue[]): boolean {
  return rawIssues.at(-1)?.code !== undefined;
}
