// Splits the key of a form, a query or the environment into segments, and finds the attribute that one names.

import { allAttributes } from '../../core/descriptors/listing.js';
import { type Attribute, isWritable } from '../../core/descriptors/lookup.js';
import { perClass } from '../../core/descriptors/per-class.js';
import { getOrCreate } from '../../core/support/objects.js';

/** One `[segment]`, or the text up to the next dot or bracket. */
const TOKEN = /\[([^[\]]*)\]|(?:^|(?!^)\.)([^.[\]]+)/gy;
/** Two underscores nest only between other characters, so that `__proto__` is one segment. */
const DOUBLE_UNDERSCORE = /(?<=[^_])__(?=[^_])/;

/** The segments of `lines[0].sku`, `lines.0.sku` or `DB__HOST`. A key that is not of that form is one segment. */
export function segmentsOf(given: string): string[] {
  const key = given.endsWith('[]') ? given.slice(0, -2) : given;
  const segments: string[] = [];
  let length = 0;
  for (const [token, inBrackets, bare] of key.matchAll(TOKEN)) {
    if (inBrackets !== undefined) segments.push(inBrackets);
    else for (const segment of bare!.split(DOUBLE_UNDERSCORE)) segments.push(segment);
    length += token.length;
  }
  return length > 0 && length === key.length ? segments : [given];
}

/** `key` in lower case, without spaces, `_` and `-`. */
export function loosely(key: string): string {
  return key.replace(/[\s_-]/g, '').toLowerCase();
}

/** The attributes of one class that text can name: those that are writable or stored, and have strings as names. */
export class TextAttributes {
  readonly all: readonly Attribute[];
  /** By name and by alias. */
  readonly exact = new Map<string, Attribute>();
  readonly #loose = new Map<string, Set<Attribute>>();

  constructor(prototype: object) {
    this.all = allAttributes(prototype).filter(
      attribute =>
        typeof attribute.name === 'string' && (isWritable(attribute) || attribute.traits.storage),
    );
    for (const attribute of this.all) {
      for (const key of [
        attribute.name as string,
        attribute.traits.alias ?? (attribute.name as string),
      ]) {
        this.exact.set(key, attribute);
        getOrCreate(this.#loose, loosely(key), () => new Set()).add(attribute);
      }
    }
  }

  /** The attribute of that name or alias, or else the only one that is loosely the same. */
  find(key: string): Attribute | undefined {
    const exact = this.exact.get(key);
    if (exact) return exact;
    const [similar, other] = this.#loose.get(loosely(key)) ?? [];
    return other ? undefined : similar;
  }
}

export const textAttributesOf = /* @__PURE__ */ perClass(
  prototype => new TextAttributes(prototype),
);
