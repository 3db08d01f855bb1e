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
 * Adds an issue that the present level has found to `list`. At the limit it adds `TOO_MANY_ISSUES`, unless
 * the issue has a code and so stops the load already. A single issue is dropped to make room for that, and
 * a group is kept.
 */
export function addIssue(list: RawIssue[], rawIssue: CountedIssue): void {
  const { count = 1, code } = rawIssue;
  const reachesLimit = (level.issueCount += count) >= MAX_ISSUES && code === undefined;
  if (!reachesLimit || count > 1) list.push(rawIssue);
  if (reachesLimit) list.push(TOO_MANY_ISSUES);
}

/**
 * Whether the last issue says that the load must stop. To refuse only the branch that is too deep would
 * not bound the work: in data
 * that contains itself twice, there would be 2 to the 500th branches to try.
 */
export function mustStop(rawIssues: readonly RawIssue[]): boolean {
  return rawIssues.at(-1)?.code !== undefined;
}
