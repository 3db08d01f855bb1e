// How the built-in layers refuse a value.

import { attributeOf } from '../descriptors/per-class.js';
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
    traitsOf((site as InnerSite).top).secret ?? attributeOf(self, site.name)?.traits.secret
  );
}

/**
 * What a step returns in place of a value that it refuses. The caller must then either return it
 * too, or call `takeRefusal` for the issues. A `throw` takes microseconds, which is too long to pay
 * for each bad value at each level of some data.
 */
export const REFUSED: unique symbol = /* @__PURE__ */ Symbol();
export type Refused = typeof REFUSED;

/** The issues behind the `REFUSED` that is being returned. */
let refusal: readonly RawIssue[] | undefined;

export function refuse(rawIssues: readonly RawIssue[]): Refused {
  refusal = rawIssues;
  return REFUSED;
}

/** Refuses a value with one message. The error will show the value unless that is secret. */
export function refuseValue(self: object, site: Site, message: string, value: unknown): Refused {
  const got = isSecret(self, site) ? undefined : describe(value);
  return refuse([{ attribute: site.name, message, got }]);
}

/** The issues of the `REFUSED` that has just been returned. */
export function takeRefusal(): readonly RawIssue[] {
  const rawIssues = refusal!;
  refusal = undefined;
  return rawIssues;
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

/** The error for the `REFUSED` that a write to the attribute `name` has just returned. */
export function refusalError(self: object, name: Key): ValidationError {
  const rawIssues = takeRefusal();
  return interceptor?.(self, name, rawIssues) ?? validationError(self, rawIssues);
}

export function throwRefusal(self: object, name: Key): never {
  throw refusalError(self, name);
}
