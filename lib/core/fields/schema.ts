// Standard Schema (standardschema.dev), version 1: the part that a consumer needs.

import type { Site } from '../descriptors/protocol.js';
import type { Issue } from '../errors/validation-error.js';
import type { Key } from '../support/keys.js';
import { isKey, isObject } from '../support/objects.js';
import { assertSync } from './predicate.js';
import { isSecret, refuse } from './refusal.js';

/** A schema of zod, valibot, arktype or any other library that implements Standard Schema. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export function isSchema(value: unknown): value is StandardSchema {
  return isObject(value) && typeof (value as StandardSchema)['~standard']?.validate === 'function';
}

const SCHEMA_CURE =
  'Either the schema is async (as those of yup always are), so validate before you assign, or ' +
  'one of its checks threw, which zod reports by a promise';

/** Whether the schema accepts `self`, for a rule about the attribute `name`. */
export function satisfies(schema: StandardSchema, self: object, name: Key): boolean {
  const result = schema['~standard'].validate(self) as SchemaResult<unknown>;
  assertSync(result, self, name, SCHEMA_CURE);
  return !result.issues;
}

/** Returns the schema's output for `value`, or refuses it with the schema's issues. */
export function parse(schema: StandardSchema, value: unknown, self: object, site: Site): unknown {
  const result = schema['~standard'].validate(value) as SchemaResult<unknown>;
  assertSync(result, self, site.name, SCHEMA_CURE);
  if (!result.issues) return result.value;
  // A schema's own messages and paths may quote the value. And a refusal needs at least one issue.
  const isShown = result.issues.length > 0 && !isSecret(self, site);
  const issues = isShown ? result.issues : [{ message: 'is not valid' }];
  return refuse(Array.from(issues, issue => translate(issue, site)));
}

function translate({ message, path }: SchemaIssue, { name }: Site): Issue {
  if (!path?.length) return { attribute: name, message };
  const keys = Array.from(path, (segment): unknown => (isObject(segment) ? segment.key : segment));
  // An item of a Set has no key, and that of a Map may be anything. The path ends there.
  const end = keys.findIndex(key => !isKey(key) && typeof key !== 'number');
  const known = (end < 0 ? keys : keys.slice(0, end)) as PropertyKey[];
  return known.length > 0
    ? { attribute: name, message, path: known }
    : { attribute: name, message };
}
