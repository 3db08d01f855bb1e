// Data may nest only so deep. This is also what stops data that contains itself.

import { type RawIssue, validationError } from '../../core/errors/validation-error.js';
import type { Key } from '../../core/support/keys.js';
import { isOverflow } from '../../core/support/objects.js';
import { level } from './level.js';

export const MAX_DEPTH = 500;

/** A stack overflow deeper than this is blamed on the data, and any other on the user's code. */
const SUSPECT_DEPTH = 50;

export const TOO_DEEP_MESSAGE = 'is nested more than 500 deep, or contains itself';

export function tooDeepIssue(attribute: Key | undefined): RawIssue {
  return { attribute, message: TOO_DEEP_MESSAGE, code: 'too-deep' };
}

/** Throws if one more level of data would be too many. */
export function assertNotTooDeep(subject: object, attribute?: Key): void {
  if (level.depth >= MAX_DEPTH) throw validationError(subject, [tooDeepIssue(attribute)]);
}

/** Whether `error` is a stack overflow that deep data has caused before it reached the limit. */
export function isOverflowOfData(error: unknown): boolean {
  return level.depth > SUSPECT_DEPTH && isOverflow(error);
}
