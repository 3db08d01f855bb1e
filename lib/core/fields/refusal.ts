import { findAttribute } from '../descriptors/lookup.js';
import { traitsOf } from '../descriptors/property.js';
import type { Site } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';
import { type ValidationError, validationError } from '../errors/validation-error.js';
import { describe } from '../support/wording.js';

/** Whether `writeOnly` is anywhere over the attribute: in this stack, or in a subclass's. */
export function isSecret(self: object, site: Site): boolean {
  return !!(
    traitsOf((site as InnerSite).top).secret ?? findAttribute(self, site.name)?.traits.secret
  );
}

/** The error for a refused value. It shows the value unless that is secret. */
export function refusalError(
  self: object,
  site: Site,
  message: string,
  value: unknown,
): ValidationError {
  const got = isSecret(self, site) ? undefined : describe(value);
  return validationError(self, [{ attribute: site.name, message, got }]);
}
