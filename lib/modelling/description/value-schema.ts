// The JSON Schema of one attribute's value, or of one item of a collection.

import { type Property, traitsOf } from '../../core/descriptors/property.js';
import type { StandardSchema } from '../../core/fields/schema.js';
import type { RuntimeType } from '../../core/fields/typed.js';
import { ISO_8601 } from '../data/iso-date.js';
import type { Choice } from '../data/nested.js';
import type { Json } from '../transfer/serializer.js';
import type { Definitions } from './definitions.js';
import {
  descriptionOf,
  storesNull,
  takesNull,
  type Description,
  type Part,
  upToFirstConverter,
  fromLastConverter,
} from './description.js';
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

/** The keywords that say nothing of a value's form, and so hold on both sides of a conversion. */
const ANNOTATIONS = ['title', 'description', 'deprecated', 'readOnly', 'writeOnly', '$comment'];

/** The schema for the layers of `top`. The output promises only what those of `passed` ensure. */
export function valueSchema(writer: Writer, top: Property<unknown>, passed = top): JsonSchema {
  const { io, dialect } = writer;
  const description = descriptionOf(top);
  const name = String(traitsOf(top).name);
  const schemaOf = (parts: Description): JsonSchema =>
    allOf(
      parts.map(part => partSchema(writer, part, name)),
      dialect,
    );
  let schema: JsonSchema = {};
  let allowsNull = false;
  if (io === 'input') {
    schema = schemaOf(upToFirstConverter(description));
    allowsNull = takesNull(description);
  } else if (isSavedAsStored(top)) {
    schema = schemaOf(fromLastConverter(descriptionOf(passed)));
    allowsNull = storesNull(description);
  }
  schema = withKeywords(schema, keywordsFor(io, description), dialect);
  if (allowsNull) schema = orNull(schema, dialect);
  const needsDoc = top.doc !== undefined && !('description' in schema);
  return needsDoc ? withKeywords(schema, { description: top.doc }, dialect) : schema;
}

/** False if `saveAs` or a user's getter stands between the stored value and the saved one. */
export function isSavedAsStored(top: Property<unknown>): boolean {
  return !descriptionOf(top).some(({ kind }) => kind === 'saveAs' || kind === 'getter');
}

/** The keywords of `described`. Those before a `convert` or `saveAs` are for the input, and those after for the output. */
function keywordsFor(io: Io, description: Description): JsonSchema {
  const changesForm = description.map(({ kind }) => kind === 'convert' || kind === 'saveAs');
  const entries = description.map((part, i) => {
    if (part.kind !== 'described') return [];
    const isOtherSide = (io === 'input' ? changesForm.slice(0, i) : changesForm.slice(i)).includes(
      true,
    );
    return Object.entries(JSON.parse(part.json) as JsonSchema).filter(
      ([keyword]) => !isOtherSide || ANNOTATIONS.includes(keyword),
    );
  });
  // From the bottom up, so that a subclass's keywords replace its base's.
  return Object.fromEntries(entries.reverse().flat());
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
