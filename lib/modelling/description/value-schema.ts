// The JSON Schema of one attribute's value, or of one item of a collection.

import { type Property, traitsOf } from '../../core/descriptors/property.js';
import type { StandardSchema } from '../../core/fields/schema.js';
import type { RuntimeType } from '../../core/fields/typed.js';
import { ISO_8601 } from '../data/iso-date.js';
import type { Choice } from '../data/nested.js';
import type { Json } from '../transfer/serializer.js';
import type { Definitions } from './definitions.js';
import { descriptionOf, isNullable, type Part, seeingInput, seeingStored } from './description.js';
import {
  allOf,
  anyOf,
  constants,
  type Dialect,
  type JsonSchema,
  orNull,
  withKeywords,
} from './dialect.js';

export type Io = 'input' | 'output';

/** The document that is being written. */
export interface Writer {
  readonly io: Io;
  readonly dialect: Dialect;
  readonly definitions: Definitions;
  /** The schema for the value of a `nested` layer. */
  nested(choice: Choice): JsonSchema;
}

/** The part of Standard JSON Schema (standardschema.dev) that a schema may offer. */
interface WithJsonSchema {
  readonly jsonSchema?: Record<Io, (options: { readonly target: string }) => JsonSchema>;
}

/** `trusted` is the part of the stack `top` that every stored value has passed. */
export function valueSchema(writer: Writer, top: Property<unknown>, trusted = top): JsonSchema {
  const { io, dialect } = writer;
  const all = descriptionOf(top);
  const description = io === 'input' ? all : descriptionOf(trusted);
  const isSavedAsItIs = !traitsOf(top).saveAs && !all.some(({ kind }) => kind === 'getter');
  const parts = io === 'input' ? seeingInput(all) : isSavedAsItIs ? seeingStored(description) : [];
  const name = String(traitsOf(top).name);
  let schema = allOf(
    parts.map(part => partSchema(writer, part, name)),
    dialect,
  );
  // From the bottom up, so that a subclass's keywords replace its base's.
  for (const part of [...all].reverse()) {
    if (part.kind === 'described')
      schema = withKeywords(schema, JSON.parse(part.json) as JsonSchema, dialect);
  }
  if (isNullable(description) && parts.length > 0) schema = orNull(schema, dialect);
  return top.doc === undefined || 'description' in schema
    ? schema
    : withKeywords(schema, { description: top.doc }, dialect);
}

function partSchema(writer: Writer, part: Part, name: string): JsonSchema {
  const isInput = writer.io === 'input';
  switch (part.kind) {
    case 'typed':
      return anyOf(part.types.flatMap(type => typeSchemas(type, isInput)));
    case 'oneOf': {
      const members = part.members.filter(isJsonPrimitive);
      // JSON cannot give an object that is a member, but may hold the saved form of one.
      const hasObjects = part.members.some(member => typeof member === 'object' && member !== null);
      return hasObjects && !isInput ? {} : constants(members, writer.dialect);
    }
    case 'date':
      return isInput ? { type: 'string', pattern: String(ISO_8601).slice(1, -1) } : dateTime();
    case 'nested':
      return writer.nested(part.choice);
    case 'list':
    case 'set':
      return { type: 'array', items: valueSchema(writer, part.items) };
    case 'map':
      return { type: 'object', additionalProperties: valueSchema(writer, part.items) };
    case 'schema':
      return writer.definitions.embed(
        ownJsonSchema(part.schema, writer.io, writer.dialect.target),
        name,
      );
    default:
      return {};
  }
}

/** The schemas for the JSON that is, or is saved for, a value of this type. */
function typeSchemas(type: RuntimeType, isInput: boolean): JsonSchema[] {
  if (type === String || type === Number || type === Boolean)
    return [{ type: type.name.toLowerCase() }];
  if (type === Array) return [anyArray()];
  if (!isInput) return [type === Date ? dateTime() : {}];
  if (type === Object) return [{ type: 'object' }, anyArray()];
  // Parsed JSON has no instance of any other class, unless that has its own test for `instanceof`.
  const isInstance: unknown = Reflect.get(type, Symbol.hasInstance);
  return isInstance === Function.prototype[Symbol.hasInstance] ? [] : [{}];
}

/** What a schema of another library says of itself. It is open if that says nothing. */
export function ownJsonSchema(schema: StandardSchema, io: Io, target: string): JsonSchema {
  try {
    return (schema['~standard'] as WithJsonSchema).jsonSchema?.[io]({ target }) ?? {};
  } catch {
    // It has a part that JSON Schema cannot express, or does not know the target.
    return {};
  }
}

function isJsonPrimitive(value: unknown): value is Json {
  return (
    value === null ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value)
  );
}

/** OpenAPI 3.0 demands `items`. */
function anyArray(): JsonSchema {
  return { type: 'array', items: {} };
}

function dateTime(): JsonSchema {
  return { type: 'string', format: 'date-time' };
}
