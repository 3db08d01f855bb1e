// Reads an attribute's stack of layers as a flat list of what they mean.

import type { Meaning } from '../../core/descriptors/meaning.js';
import { type Property, traitsOf } from '../../core/descriptors/property.js';
import { isSchema, type StandardSchema } from '../../core/fields/schema.js';

/** One layer of a description. */
export type Part =
  | Exclude<Meaning, { kind: 'validate' | 'bypass' | 'collection' }>
  | { readonly kind: 'schema'; readonly schema: StandardSchema }
  /** `null` skips the layers inside `nullable(...)`. `rest` is those after it. */
  | { readonly kind: 'nullable'; readonly rest: Description }
  | { readonly kind: 'list' | 'set' | 'map'; readonly items: Property<unknown> }
  /** A user's getter, which may give anything. A user's setter may store anything, and so counts as `convert`. */
  | { readonly kind: 'getter' };

/** The layers that say something about a value, in the order in which a write meets them. */
export type Description = readonly Part[];

const COLLECTIONS = { listOf: 'list', setOf: 'set', mapOf: 'map' } as const;

export function descriptionOf(top: Property<unknown>): Description {
  const { lastLayer, storage } = traitsOf(top);
  const { accessors, base, meaning } = lastLayer ?? {};
  // If the top getter or setter is not that of the last built-in layer, a user's layer lies above that.
  const knownGet = base ? (accessors!.get ?? base.fget) : storage?.read;
  const knownSet = base ? (accessors!.set ?? base.fset) : storage?.write;
  const description: Part[] = [];
  if (top.fget && top.fget !== knownGet) description.push({ kind: 'getter' });
  if (top.fset !== knownSet) description.push({ kind: 'convert' });
  return description.concat(meaning ? partsFor(meaning) : [], base ? descriptionOf(base) : []);
}

/** A predicate gives no part, since its code cannot be read. Nor does `optional`: JSON and text have no `undefined`. */
function partsFor(meaning: Meaning): Part[] {
  switch (meaning.kind) {
    case 'validate':
      return isSchema(meaning.rule) ? [{ kind: 'schema', schema: meaning.rule }] : [];
    case 'bypass':
      return meaning.absent === null
        ? [{ kind: 'nullable', rest: descriptionOf(meaning.base) }]
        : [];
    case 'collection':
      return [{ kind: COLLECTIONS[meaning.title], items: meaning.items }];
    default:
      return [meaning];
  }
}

/** Whether the layer may pass on another value than it was given. */
export function converts(part: Part): boolean {
  if (part.kind === 'list') return descriptionOf(part.items).some(converts);
  return ['convert', 'schema', 'date', 'nested', 'set', 'map'].includes(part.kind);
}

/** The layers that see a value as it is given: those down to the first that converts. */
export function upToFirstConverter(description: Description): Description {
  const first = description.findIndex(converts);
  return first < 0 ? description : description.slice(0, first + 1);
}

/** The layers that see a value as it is stored: those from the last that converts. */
export function fromLastConverter(description: Description): Description {
  return description.slice(Math.max(description.map(converts).lastIndexOf(true), 0));
}

/** Whether a given `null` reaches a `nullable`, and survives the layers after it. */
export function takesNull(description: Description): boolean {
  const index = description.findIndex(({ kind }) => kind === 'nullable');
  return (
    index >= 0 && !refusesNull(description.slice(0, index)) && letsNullThrough(description[index]!)
  );
}

/** Whether a `nullable` may let `null` be stored. A converter above it may have made that of another value. */
export function storesNull(description: Description): boolean {
  return description.some(letsNullThrough);
}

function letsNullThrough(part: Part): boolean {
  return part.kind === 'nullable' && (takesNull(part.rest) || !refusesNull(part.rest));
}

function refusesNull(description: Description): boolean {
  return upToFirstConverter(description).some(isAgainstNull);
}

function isAgainstNull(part: Part): boolean {
  if (part.kind === 'oneOf') return !part.members.includes(null);
  return ['typed', 'date', 'nested', 'list', 'set', 'map'].includes(part.kind);
}
