import { type RawIssue, ValidationError } from '../../core/errors/validation-error.js';
import { assertClass } from '../../core/support/arguments.js';
import { rawIssuesOf } from '../plan/raw-issues.js';
import { Builder } from '../transfer/builder.js';
import { ignoresUnknown, type Input, type LoadOptions } from '../transfer/input.js';
import { createWith } from '../data/create.js';
import type { JsonSchema, Target } from './dialect.js';
import { jsonSchemaOf } from './json-schema.js';
import type { Io } from './value-schema.js';

/** A Standard Schema (standardschema.dev), version 1, whose output is an instance. It is a Standard JSON Schema too. */
export interface ModelSchema<Self> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'descry';
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Self; readonly issues?: undefined }
      | { readonly issues: readonly SchemaIssue[] };
    /** Each calls `jsonSchemaOf`. */
    readonly jsonSchema: {
      readonly [Side in Io]: (options: { readonly target: Target | (string & {}) }) => JsonSchema;
    };
    /** For inference only. */
    readonly types?: { readonly input: Input<Self>; readonly output: Self } | undefined;
  };
}

interface SchemaIssue {
  readonly message: string;
  readonly path: readonly PropertyKey[];
}

/**
 * `create` as a Standard Schema. Bad data gives issues, whose paths are the input's keys. It also offers
 * the class's JSON Schema.
 *
 * @example
 * ```ts
 * class User { @field(required) accessor name!: string; }
 * console.log(schemaOf(User)['~standard'].validate({}).issues);
 * // logs [ { message: 'is required', path: [ 'name' ] } ]
 * ```
 */
export function schemaOf<Self extends object>(
  type: new () => Self,
  options?: LoadOptions,
): ModelSchema<Self> {
  assertClass('schemaOf()', type);
  const ignoreUnknown = ignoresUnknown('schemaOf()', options);
  const validate: ModelSchema<Self>['~standard']['validate'] = data => {
    try {
      return {
        value: createWith(Builder.for(type, 'schemaOf()'), data, ignoreUnknown) as Self,
      };
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;

      return {
        issues: rawIssuesOf(error)
          .flatMap(rawIssue => rawIssue.expand?.(true) ?? rawIssue)
          .map(toSchemaIssue),
      };
    }
  };
  const describe =
    (io: Io) =>
    (given?: { readonly target: string }): JsonSchema =>
      jsonSchemaOf(type, {
        io,
        target: given?.target as Target,
        unknown: ignoreUnknown ? 'ignore' : 'refuse',
      });
  const jsonSchema = { input: describe('input'), output: describe('output') };
  return { '~standard': { version: 1, vendor: 'descry', validate, jsonSchema } };
}

function toSchemaIssue({ attribute, key = attribute, message, path = [] }: RawIssue): SchemaIssue {
  return { message, path: key === undefined ? path : [key, ...path] };
}
