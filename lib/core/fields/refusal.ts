import { findAttribute } from '../descriptors/lookup.js';
import { traitsOf } from '../descriptors/property.js';
import type { Site } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';
import {
  type RawIssue,
  type ValidationError,
  validationError,
} from '../errors/validation-error.js';
import type { Key } from '../support/keys.js';
import { describe } from '../support/wording.js';

/** Whether the attribute is `writeOnly`, at this site or in the class of `self`. */
export function isSecret(self: object, site: Site): boolean {
  return !!(
    traitsOf((site as InnerSite).top).secret ?? findAttribute(self, site.name)?.traits.secret
  );
}

type MakeWriteError = (
  self: object,
  name: Key,
  rawIssues: readonly RawIssue[],
) => ValidationError | undefined;

let interceptor: MakeWriteError | undefined;

/**
 * Lets code that catches the errors of its own writes, as a load of data does, supply a cheaper
 * error for those. `make` returns `undefined` for any other write.
 */
export function interceptWriteErrors(make: MakeWriteError): void {
  interceptor = make;
}

/** The error with which a layer refuses a write to the attribute `name` of `self`. */
export function writeError(
  self: object,
  name: Key,
  rawIssues: readonly RawIssue[],
): ValidationError {
  return interceptor?.(self, name, rawIssues) ?? validationError(self, rawIssues);
}

/** The error for a refused value. It shows the value unless that is secret. */
export function refusalError(
  self: object,
  site: Site,
  message: string,
  value: unknown,
): ValidationError {
  const got = isSecret(self, site) ? undefined : describe(value);
  return writeError(self, site.name, [{ attribute: site.name, message, got }]);
}
