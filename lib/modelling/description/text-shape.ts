// Works out from a description how the text for one attribute or item is read.

import type { Property } from '../../core/descriptors/property.js';
import type { StandardSchema } from '../../core/fields/schema.js';
import { getOrCreate } from '../../core/support/objects.js';
import type { Choice } from '../data/nested.js';
import {
  type Description,
  descriptionOf,
  type Part,
  takesNull,
  upToFirstConverter,
} from './description.js';
import type { JsonSchema } from './dialect.js';
import { ownJsonSchema } from './value-schema.js';

interface Common {
  /** What blank text stands for: that text itself, `null`, or no value. */
  readonly blank: 'text' | 'null' | 'none';
}

/** How text is read. A `scalar`'s `read` returns the text itself if it cannot read that. */
export type TextShape = Common &
  (
    | { readonly kind: 'unknown' }
    | { readonly kind: 'scalar'; readonly isBoolean: boolean; read(text: string): unknown }
    | { readonly kind: 'list' | 'map'; readonly items: TextShape }
    | { readonly kind: 'model'; readonly choice: Choice }
  );

/** For a value of which nothing is known. */
export const UNKNOWN: TextShape = { kind: 'unknown', blank: 'text' };

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const TRUE = /^(?:true|yes|on|1)$/i;
const FALSE = /^(?:false|no|off|0)$/i;

const shapes = new WeakMap<Property<unknown>, TextShape>();

export function textShapeOf(top: Property<unknown>): TextShape {
  return getOrCreate(shapes, top, () => shapeFor(descriptionOf(top)));
}

function shapeFor(description: Description): TextShape {
  const parts = upToFirstConverter(description);
  const find = <Kind extends Part['kind']>(...kinds: Kind[]): (Part & { kind: Kind }) | undefined =>
    parts.find(part => kinds.includes(part.kind as Kind)) as (Part & { kind: Kind }) | undefined;
  const members = find('oneOf')?.members;
  const types = find('typed')?.types;
  const blank = takesNull(description) || members?.includes(null) ? 'null' : 'none';
  const scalar = (read: (text: string) => unknown, isBoolean = false): TextShape => ({
    kind: 'scalar',
    blank,
    isBoolean,
    read,
  });

  const collection = find('list', 'set', 'map');
  const choice = find('nested')?.choice;
  if (collection)
    return {
      kind: collection.kind === 'map' ? 'map' : 'list',
      blank,
      items: textShapeOf(collection.items),
    };
  if (choice) return { kind: 'model', blank, choice };
  if (find('date')) return scalar(text => text.trim());
  if (members) {
    const isBoolean = members.every(member => typeof member === 'boolean');
    return {
      ...scalar(text => memberFor(members, text) ?? text, isBoolean),
      blank: members.includes('') ? 'text' : blank,
    };
  }
  if (types?.includes(String)) return { ...scalar(text => text), blank: 'text' };
  const schema = find('schema');
  const isList = types ? types.includes(Array) : schema && jsonTypesOf(schema).join() === 'array';
  if (isList) return { kind: 'list', blank, items: UNKNOWN };
  if (types) {
    const [isNumber, isBoolean] = [types.includes(Number), types.includes(Boolean)];
    const read = (text: string): unknown =>
      (isNumber ? numberFor(text) : undefined) ??
      (isBoolean ? booleanFor(text) : undefined) ??
      text;
    return scalar(read, isBoolean && types.length === 1);
  }
  if (!find('convert', 'schema')) return blank === 'null' ? { kind: 'unknown', blank } : UNKNOWN;
  // A converter would make 0 or the like of a blank. So it gets one only if the next type is a string.
  const next = description.find(({ kind }) => kind === 'typed' || kind === 'schema');
  const isString =
    next?.kind === 'typed'
      ? next.types.includes(String)
      : next?.kind === 'schema' && jsonTypesOf(next).includes('string');
  return { kind: 'unknown', blank: isString ? 'text' : blank };
}

/** The types that another library's schema says it takes, apart from `null`. */
function jsonTypesOf({ schema }: { readonly schema: StandardSchema }): unknown[] {
  const own = ownJsonSchema(schema, 'input', 'draft-2020-12');
  const branches = (own.anyOf ?? [own]) as JsonSchema[];
  return branches.flatMap(({ type }) => type).filter(type => type !== 'null');
}

/** The prototype of the one class of a `nested` layer, or `undefined` if a tag chooses among several. */
export function onlyPrototypeOf({ key, builders }: Choice): object | undefined {
  return key === undefined ? (builders.get('')!().type.prototype as object) : undefined;
}

function numberFor(given: string): number | undefined {
  const text = given.trim();
  const number = DECIMAL.test(text) ? Number(text) : NaN;
  // A large whole number may be an id, which must not be rounded. One with an exponent is meant as approximate.
  const limit = /e/i.test(text) ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
  return Math.abs(number) <= limit ? number : undefined;
}

function booleanFor(given: string): boolean | undefined {
  const text = given.trim();
  return TRUE.test(text) ? true : FALSE.test(text) ? false : undefined;
}

/** The member that is written as `text`. A string goes before a number, and that before a boolean. */
function memberFor(members: readonly unknown[], text: string): unknown {
  return [text, text.trim(), numberFor(text), booleanFor(text)].find(
    value => value !== undefined && members.includes(value),
  );
}
