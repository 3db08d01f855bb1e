// Builds data from the entries of a form, a query or the environment, one level at a time. The class's
// description says what each level is. What cannot be read is passed on, for `create` to refuse.

import type { Attribute } from '../../core/descriptors/lookup.js';
import { getOrCreate } from '../../core/support/objects.js';
import type { Choice } from '../data/nested.js';
import { MAX_DEPTH } from '../plan/depth-limit.js';
import { addEntry, type Data } from '../transfer/snapshot.js';
import { absentValue } from './text-absent.js';
import { UNKNOWN, onlyPrototypeOf, type TextShape, textShapeOf } from './text-shape.js';
import { loosely, type TextAttributes, textAttributesOf } from './text-keys.js';

/** One key with one of its values. The segments from `depth` on are still to be used. */
export interface Entry {
  readonly key: string;
  readonly segments: readonly string[];
  readonly depth: number;
  readonly value: unknown;
}

const INDEX = /^\d+$/;

export class TextReader {
  readonly #isForm: boolean;

  constructor(isForm: boolean) {
    this.#isForm = isForm;
  }

  /** The data for one object. `prototype` is that of its class, if that is known. */
  object(prototype: object | undefined, entries: readonly Entry[]): Data {
    const attributes = prototype && textAttributesOf(prototype);
    const known = new Map<Attribute, Entry[]>();
    const unknown = new Map<string, Entry[]>();
    for (const entry of entries) {
      const [attribute, rest] = (attributes && match(attributes, entry)) ?? [];
      if (attribute) getOrCreate(known, attribute, () => []).push(rest!);
      else getOrCreate(unknown, restOfKey(entry), () => []).push(ended(entry));
    }
    const data: Data = {};
    for (const [{ name, layered }, own] of known)
      put(data, name as string, this.#value(textShapeOf(layered), own));
    // Pass on the unknown keys, except the columns with no header and no content that a spreadsheet may add.
    for (const [key, own] of unknown)
      if (!isBlank(key) || !own.every(({ value }) => isBlank(value)))
        put(data, key, this.#value(UNKNOWN, own));
    if (this.#isForm) {
      for (const attribute of attributes?.all ?? [])
        if (!Object.hasOwn(data, attribute.name))
          put(data, attribute.name as string, absentValue(attribute));
    }
    return data;
  }

  /** The value for these entries, or `undefined` for no value. */
  #value(shape: TextShape, entries: readonly Entry[]): unknown {
    const given = entries.filter(isEnded).map(({ value }) => value);
    const inner = entries.filter(entry => !isEnded(entry));
    if (entries.length === 1 && given.length === 1 && isWholeValue(shape, given[0]))
      return readOne(shape, given[0]);
    // Servers give a repeated key as an array.
    const values = given.flat();
    if (shape.kind === 'list' && inner.every(isAtIndex))
      return this.#list(shape.items, inner, values);
    if (inner.length === 0) return values.length === 1 ? readOne(shape, values[0]) : values;
    const built = this.#nested(shape, inner);
    // If `a=1` and `a.b=2` are both given, `a` gets an array of both, as for a repeated key.
    const others = values.filter(value => !isBlank(value));
    return others.length > 0 ? [...others, built] : built;
  }

  #list(shape: TextShape, inner: readonly Entry[], values: readonly unknown[]): unknown {
    // Gaps close, so an index is only compared, and never used as a length.
    const byIndex = [...groupsOf(inner, index => index.replace(/^0+/, ''))];
    byIndex.sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
    const items = [
      ...byIndex.map(([, own]) =>
        this.#isSpareRow(shape, own) ? undefined : this.#value(shape, own),
      ),
      ...values.map(value => readOne(shape, value)),
    ].filter(item => item !== undefined);
    return items.length > 0 ? items : undefined;
  }

  /** Whether a form's row would have no value at all, but for its unticked checkboxes. */
  #isSpareRow(shape: TextShape, entries: readonly Entry[]): boolean {
    const isAllBlank = this.#isForm && entries.every(({ value }) => isBlank(value));
    return isAllBlank && new TextReader(false).#value(shape, entries) === undefined;
  }

  /** The value for entries that all have further segments. */
  #nested(shape: TextShape, entries: readonly Entry[]): unknown {
    // `create` refuses a model that is this deep, and does not look inside.
    if (entries[0]!.depth >= MAX_DEPTH) return this.object(undefined, entries);
    // Indexes make a list, even for a field that takes none. Its layers then refuse that.
    if (isLeaf(shape) && entries.every(isAtIndex)) return this.#list(UNKNOWN, entries, []);
    let data: Data = {};
    if (shape.kind === 'model') data = this.#model(shape.choice, entries);
    else {
      const items = shape.kind === 'map' ? shape.items : UNKNOWN;
      for (const [key, own] of groupsOf(entries, key => key))
        put(data, key, this.#value(items, own));
    }
    return Object.keys(data).length > 0 ? data : undefined;
  }

  #model(choice: Choice, entries: readonly Entry[]): Data {
    const { key, builders } = choice;
    if (key === undefined) return this.object(onlyPrototypeOf(choice), entries);

    const isTag = (entry: Entry): boolean =>
      entry.depth === entry.segments.length - 1 &&
      loosely(entry.segments[entry.depth]!) === loosely(key);
    const tags = entries
      .filter(isTag)
      .map(({ value }) => (typeof value === 'string' ? value.trim() : value));
    const prototype =
      tags.length === 1
        ? (builders.get(tags[0] as string)?.().type.prototype as object | undefined)
        : undefined;
    const data = this.object(
      prototype,
      entries.filter(entry => !isTag(entry)),
    );
    // The class may have a field for the tag, which may take it as a number.
    const field = prototype && textAttributesOf(prototype).exact.get(key);
    const tag = field
      ? readOne(textShapeOf(field.layered), tags[0])
      : tags.length > 1
        ? tags
        : tags[0];
    if (!isBlank(tag)) put(data, key, tag);
    return data;
  }
}

/**
 * The attribute that an entry is for, and the entry with the segments that are left for that. It tries the whole
 * key exactly, then its next segment, and then the rest of the key loosely.
 */
function match(attributes: TextAttributes, entry: Entry): [Attribute, Entry] | undefined {
  const { key, segments, depth } = entry;
  const exact = depth === 0 ? attributes.exact.get(key) : undefined;
  if (exact) return [exact, ended(entry)];
  const first = attributes.find(segments[depth]!);

  const shape = first && textShapeOf(first.layered);
  // A key that is too deep stays whole, and so is refused as unknown. One that leads into a model is cut
  // off in `#nested`, so that `create` can say that it is too deep.
  if (segments.length > MAX_DEPTH && !(shape && leadsToModel(shape))) return undefined;
  const hasParts = shape && !isLeaf(shape);
  if (first && (depth === segments.length - 1 || hasParts)) return [first, advanced(entry)];
  // An alias or a column's header may have a dot of its own.
  const whole = attributes.find(restOfKey(entry));
  if (whole) return [whole, ended(entry)];
  return first && [first, advanced(entry)];
}

function isLeaf({ kind }: TextShape): boolean {
  return kind === 'scalar' || kind === 'unknown';
}

function leadsToModel(shape: TextShape): boolean {
  return (
    shape.kind === 'model' ||
    ((shape.kind === 'list' || shape.kind === 'map') && leadsToModel(shape.items))
  );
}

/** Whether a key's only value stands for the whole field, and not for one or more items or repetitions. */
function isWholeValue({ kind }: TextShape, value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0 || kind === 'unknown';
  return kind !== 'list' || value === null || isBlank(value);
}

function readOne(shape: TextShape, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (isBlank(value)) return { text: value, null: null, none: undefined }[shape.blank];
  return shape.kind === 'scalar' ? shape.read(value) : value;
}

/** The entries by their next segment, as `keyFor` spells it. */
function groupsOf(
  entries: readonly Entry[],
  keyFor: (segment: string) => string,
): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries)
    getOrCreate(groups, keyFor(entry.segments[entry.depth]!), () => []).push(advanced(entry));
  return groups;
}

function put(data: Data, key: string, value: unknown): void {
  if (value !== undefined) addEntry(data, key, value);
}

function restOfKey({ key, segments, depth }: Entry): string {
  return depth === 0 ? key : segments.slice(depth).join('.');
}

function advanced({ key, segments, depth, value }: Entry): Entry {
  return { key, segments, depth: depth + 1, value };
}

function ended({ key, segments, value }: Entry): Entry {
  return { key, segments, depth: segments.length, value };
}

function isEnded({ segments, depth }: Entry): boolean {
  return depth === segments.length;
}

function isAtIndex({ segments, depth }: Entry): boolean {
  return INDEX.test(segments[depth]!);
}

function isBlank(value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '';
}
