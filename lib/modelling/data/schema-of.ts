import { demandClass } from '../../core/support/arguments.js';
import { type Fault, refusals, ValidationError } from '../../core/errors/validation-error.js';
import { construct, fill, modelOf } from '../transfer/fill.js';
import { dataOf, ignoresUnknown, type Input, type LoadOptions } from '../transfer/input.js';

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

/** `create` as a Standard Schema. Bad data gives issues, whose paths are the input's keys. */
export function schemaOf<Self extends object>(
  type: new () => Self,
  options?: LoadOptions,
): ModelSchema<Self> {
  demandClass('schemaOf()', type);
  const ignoring = ignoresUnknown('schemaOf()', options);
  const validate: ModelSchema<Self>['~standard']['validate'] = data => {
    try {
      return { value: fill(construct(modelOf(type), dataOf(type, data)), ignoring) as Self };
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      const faults: readonly Fault[] = refusals.get(error)?.faults ?? error.issues;
      return { issues: faults.flatMap(fault => fault.expand?.(true) ?? fault).map(toSchemaIssue) };
    }
  };
  return { '~standard': { version: 1, vendor: 'descry', validate } };
}

function toSchemaIssue({ attribute, key = attribute, message, path = [] }: Fault): SchemaIssue {
  return { message, path: key === undefined ? path : [key, ...path] };
}
