// Works out from a description how the text for one attribute or item is read.

import type { Property } from '../../core/descriptors/property.js';
import { getOrCreate } from '../../core/support/objects.js';
import type { Choice } from '../data/nested.js';
import {
  type Description,
  descriptionOf,
  isNullable,
  type Part,
  seeingInput,
} from './description.js';
import { ownJsonSchema } from './value-schema.js';

interface Common {
  /** What blank text stands for: that text itself, `null`, or no value. */
  readonly blank: 'text' | 'null' | 'none';
}

/** How text is read. A `scalar`'s `read` returns the text itself if it cannot read that. */
export type TextForm = Common &
  (
    | { readonly kind: 'scalar'; readonly isBoolean: boolean; read(text: string): unknown }
    | { readonly kind: 'list' | 'map'; readonly items: TextForm }
    | { readonly kind: 'model'; readonly choice: Choice }
  );

/** For a value of which nothing is known. */
export const AS_IT_IS: TextForm = {
  kind: 'scalar',
  blank: 'text',
  isBoolean: false,
  read: text => text,
};

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const TRUE = /^(?:true|yes|on|1)$/i;
const FALSE = /^(?:false|no|off|0)$/i;

const forms = new WeakMap<Property<unknown>, TextForm>();

export function textFormOf(top: Property<unknown>): TextForm {
  return getOrCreate(forms, top, () => formFor(descriptionOf(top)));
}

function formFor(description: Description): TextForm {
  const parts = seeingInput(description);
  const find = <Kind extends Part['kind']>(...kinds: Kind[]): (Part & { kind: Kind }) | undefined =>
    parts.find(part => kinds.includes(part.kind as Kind)) as (Part & { kind: Kind }) | undefined;
  const members = find('oneOf')?.members;
  const types = find('typed')?.types;
  const blank = isNullable(description) || members?.includes(null) ? 'null' : 'none';
  const scalar = (read: (text: string) => unknown, isBoolean = false): TextForm => ({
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
      items: textFormOf(collection.items),
    };
  if (choice) return { kind: 'model', blank, choice };
  if (find('date')) return scalar(text => text.trim());
  if (members)
    return {
      ...scalar(text => memberFor(members, text) ?? text),
      ...(members.includes('') && { blank: 'text' }),
    };
  if (types?.includes(String)) return AS_IT_IS;
  if (types?.includes(Array)) return { kind: 'list', blank, items: AS_IT_IS };
  if (types) {
    const [isNumber, isBoolean] = [types.includes(Number), types.includes(Boolean)];
    const read = (text: string): unknown =>
      (isNumber ? numberFor(text) : undefined) ??
      (isBoolean ? booleanFor(text) : undefined) ??
      text;
    return scalar(read, isBoolean && types.length === 1);
  }
  // A converter gets the text. It would make 0 or the like of a blank, so it gets that only for a string.
  const isString =
    description.some(isForString) || (blank === 'none' && !find('convert', 'schema'));
  return isString ? AS_IT_IS : scalar(text => text);
}

function isForString(part: Part): boolean {
  if (part.kind === 'schema')
    return [ownJsonSchema(part.schema, 'input', 'draft-2020-12').type].flat().includes('string');
  return part.kind === 'typed' && part.types.includes(String);
}

function numberFor(given: string): number | undefined {
  const text = given.trim();
  const number = DECIMAL.test(text) ? Number(text) : NaN;
  // Digits that are written out must all be kept. With an exponent, a number is meant as approximate.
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
