import { type RawIssue, ValidationError } from '../../core/errors/validation-error.js';
import { assertClass } from '../../core/support/arguments.js';
import { rawIssuesOf } from '../plan/raw-issues.js';
import { Builder } from '../transfer/builder.js';
import { ignoresUnknown, type Input, type LoadOptions } from '../transfer/input.js';
import { createWith } from './create.js';

/** A Standard Schema (standardschema.dev), version 1, whose output is an instance. */
export interface ModelSchema<Self> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'descry';
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Self; readonly issues?: undefined }
      | { readonly issues: readonly SchemaIssue[] };
    /** For inference only. */
    readonly types?: { readonly input: Input<Self>; readonly output: Self } | undefined;
  };
}

interface SchemaIssue {
  readonly message: string;
  readonly path: readonly PropertyKey[];
}

/**
 * `create` as a Standard Schema. Bad data gives issues, whose paths are the input's keys.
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
  return { '~standard': { version: 1, vendor: 'descry', validate } };
}

function toSchemaIssue({ attribute, key = attribute, message, path = [] }: RawIssue): SchemaIssue {
  return { message, path: key === undefined ? path : [key, ...path] };
}
