import { findAttribute } from '../core/lookup.js';
import type { Place } from '../core/place.js';
import { traitsOf } from '../core/property.js';
import type { Site } from '../core/protocol.js';
import {
  invalid,
  type Issue,
  sentenceFor,
  type ValidationError,
  worded,
} from '../core/validation-error.js';
import { describe } from '../core/wording.js';

/** Whether `writeOnly` is anywhere over the attribute: in this stack, or in a subclass's. */
export function isSecret(self: object, site: Site): boolean {
  return !!(traitsOf((site as Place).top).secret ?? findAttribute(self, site.name)?.traits.secret);
}

/** The error for a refused value. It shows the value unless that is secret. */
export function refusal(
  self: object,
  site: Site,
  message: string,
  value: unknown,
): ValidationError {
  const issue: Issue = { attribute: site.name, message };
  const got = isSecret(self, site) ? '' : ` (got ${describe(value)})`;
  return invalid(self, [worded(issue, sentenceFor(self, issue) + got)]);
}
