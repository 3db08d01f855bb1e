// What differs between the versions of JSON Schema, and the ways in which schemas are put together.

import type { Json } from '../transfer/serializer.js';

/** A JSON Schema, as plain data. */
export type JsonSchema = { [keyword: string]: Json };

export type Target = 'draft-2020-12' | 'draft-07' | 'openapi-3.0';

export interface Dialect {
  readonly target: Target;
  /** The value of `$schema`, if it has that keyword. */
  readonly uri?: string;
  /** The keyword under which definitions stand. */
  readonly definitions: '$defs' | 'definitions';
}

export const DIALECTS: readonly Dialect[] = [
  {
    target: 'draft-2020-12',
    uri: 'https://json-schema.org/draft/2020-12/schema',
    definitions: '$defs',
  },
  {
    target: 'draft-07',
    uri: 'http://json-schema.org/draft-07/schema#',
    definitions: 'definitions',
  },
  { target: 'openapi-3.0', definitions: 'definitions' },
];

/** The schema that accepts nothing. */
function nothing(): JsonSchema {
  return { not: {} };
}

export function anyOf(schemas: JsonSchema[]): JsonSchema {
  if (schemas.some(isOpen)) return {};
  return schemas.length > 1 ? { anyOf: schemas } : (schemas[0] ?? nothing());
}

/** The schema that demands all of these. Where their keywords do not clash, it is one flat object. */
export function allOf(schemas: JsonSchema[], dialect: Dialect): JsonSchema {
  const given = schemas.filter(schema => !isOpen(schema));
  const entries = given.flatMap(schema => Object.entries(schema));
  const flat = Object.fromEntries(entries);
  const agrees = entries.every(
    ([key, value]) => JSON.stringify(value) === JSON.stringify(flat[key]),
  );
  // Ajv's strict mode refuses a `type` beside an `anyOf` that has other types.
  const canBeFlat = agrees && !('anyOf' in flat) && !hidesSiblings(flat, dialect);
  return given.length <= 1 || canBeFlat ? flat : { allOf: given };
}

/** `schema` with these keywords, which replace any of the same name. */
export function withKeywords(
  schema: JsonSchema,
  keywords: JsonSchema,
  dialect: Dialect,
): JsonSchema {
  if (isOpen(keywords)) return schema;
  return { ...(hidesSiblings(schema, dialect) ? { allOf: [schema] } : schema), ...keywords };
}

/** The schema that accepts just these strings, numbers, booleans and `null`. */
export function constants(given: readonly Json[], dialect: Dialect): JsonSchema {
  const values = [...new Set(given)].filter(value => value !== null);
  const types = new Set(values.map(value => typeof value));
  const isConst = values.length === 1 && dialect.target !== 'openapi-3.0';
  const schema: JsonSchema = {
    ...(types.size === 1 && { type: typeof values[0] }),
    ...(isConst ? { const: values[0]! } : { enum: values }),
  };
  if (values.length === 0) return given.length > 0 ? onlyNull(dialect) : nothing();
  return given.includes(null) ? orNull(schema, dialect) : schema;
}

/** The keywords that would still refuse a `null` after `type` has allowed it. */
const AGAINST_NULL = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'if', 'const'];

export function orNull(schema: JsonSchema, dialect: Dialect): JsonSchema {
  const { type, enum: values } = schema;
  if (
    typeof type !== 'string' ||
    type === 'null' ||
    AGAINST_NULL.some(keyword => keyword in schema)
  )
    return anyOf([schema, onlyNull(dialect)]);
  return {
    ...schema,
    ...(dialect.target === 'openapi-3.0' ? { nullable: true } : { type: [type, 'null'] }),
    ...(Array.isArray(values) && { enum: [...new Set([...values, null])] }),
  };
}

/** OpenAPI 3.0 has no type for `null`, and its `nullable` needs some other type beside it. */
function onlyNull({ target }: Dialect): JsonSchema {
  return target === 'openapi-3.0'
    ? { type: 'string', nullable: true, enum: [null] }
    : { type: 'null' };
}

function isOpen(schema: JsonSchema): boolean {
  return Object.keys(schema).length === 0;
}

/** Before 2020-12, any keyword beside `$ref` is ignored. */
function hidesSiblings(schema: JsonSchema, { target }: Dialect): boolean {
  return '$ref' in schema && target !== 'draft-2020-12';
}
