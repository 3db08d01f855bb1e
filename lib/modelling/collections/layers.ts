// `listOf`, `setOf` and `mapOf`.

import { checkedLayers } from '../../core/descriptors/layers.js';
import { deriveLayer, type Meanings } from '../../core/descriptors/meaning.js';
import { traitsOf } from '../../core/descriptors/property.js';
import type { Layer, Site } from '../../core/descriptors/protocol.js';
import { assertSite, type InnerSite } from '../../core/descriptors/site.js';
import { type FieldStorage, fieldStorageOf } from '../../core/fields/field-storage.js';
import { context } from '../../core/state/context.js';
import { getOrCreate, isObject, isPlainObject } from '../../core/support/objects.js';
import { isInstance } from '../../core/support/realms.js';
import { ItemLayers } from './items.js';
import { LiveArray } from './live-array.js';
import { type Content, type Declaration, liveOf } from './live-collection.js';
import { LiveKeyed, refuseKey } from './live-keyed.js';
import { type Revive, reviveField, reviver } from './revive.js';
import { type Shape, writer } from './writer.js';

type Read = (self: object) => unknown;

type ItemOf<T> =
  T extends ReadonlyMap<string, infer Item> ? Item : T extends Iterable<infer Item> ? Item : never;

/**
 * A layer that takes an array, passes each item through `layers`, and stores a live copy. A change
 * to that copy, such as a `push`, is checked and heard like a write.
 *
 * @example
 * ```ts
 * class Post { @field(listOf(typed(String))) accessor tags: string[] = []; }
 * new Post().tags.push(JSON.parse('5')); // throws Post.tags.0 must be a string (got 5)
 * ```
 */
export function listOf<T extends readonly unknown[] | undefined = unknown[], Self = object>(
  ...layers: Layer<ItemOf<T>, Self>[]
): Layer<T, Self>;
export function listOf(...layers: unknown[]): Layer<unknown> {
  return collectionLayer('listOf', layers, {
    kind: 'an array',
    contentOf: value =>
      Array.isArray(value) ? (liveOf(value)?.content() ?? { items: value }) : undefined,
    LiveCollection: LiveArray,
  });
}

/**
 * As `listOf`, for a `Set`, from a `Set` or an array. It is saved as an array.
 *
 * @example
 * ```ts
 * class Post { @field(setOf(typed(String))) accessor tags = new Set<string>(); }
 * console.log(create(Post, { tags: ['a', 'a'] }).tags.size); // logs 1
 * ```
 */
export function setOf<T extends ReadonlySet<unknown> | undefined = Set<unknown>, Self = object>(
  ...layers: Layer<ItemOf<T>, Self>[]
): Layer<T, Self>;
export function setOf(...layers: unknown[]): Layer<unknown> {
  return collectionLayer('setOf', layers, {
    kind: 'a Set or an array',
    contentOf: value =>
      isInstance(value, Set) || Array.isArray(value) ? { items: [...value] } : undefined,
    LiveCollection: LiveKeyed,
  });
}

/**
 * As `listOf`, for the values of a `Map` with string keys, from a `Map` or an object. It is saved
 * as an object.
 *
 * @example
 * ```ts
 * class Shop { @field(mapOf(typed(Number))) accessor stock = new Map<string, number>(); }
 * console.log(create(Shop, { stock: { tea: 3 } }).stock.get('tea')); // logs 3
 * ```
 */
export function mapOf<
  T extends ReadonlyMap<string, unknown> | undefined = Map<string, unknown>,
  Self = object,
>(...layers: Layer<ItemOf<T>, Self>[]): Layer<T, Self>;
export function mapOf(...layers: unknown[]): Layer<unknown> {
  const contentOf = (value: unknown): Content | undefined => {
    if (isInstance(value, Map<string, unknown>))
      return { items: [...value.values()], keys: [...value.keys()] };
    return isPlainObject(value)
      ? { items: Object.values(value), keys: Object.keys(value) }
      : undefined;
  };
  return collectionLayer('mapOf', layers, {
    kind: 'a Map or a plain object',
    contentOf,
    checkKeys(self, site, keys) {
      const bad = keys.findIndex(key => typeof key !== 'string');
      return bad < 0 ? undefined : refuseKey(self, site, keys[bad]);
    },
    LiveCollection: LiveKeyed,
  });
}

function collectionLayer(
  title: Meanings['collection']['title'],
  given: unknown[],
  shape: Shape,
): Layer<unknown> {
  const layers = checkedLayers(`${title}()`, given);
  // If `extend` calls the layer again, it must still recognise the collections that it has made.
  const declarations = new WeakMap<Site, Declaration>();
  return (base, site) => {
    assertSite(`${title}(...)`, site);
    const { storage, isItem = false } = traitsOf(base);
    const declaration = getOrCreate(declarations, site, () => {
      const items = new ItemLayers(site as InnerSite, layers);
      const { contentOf } = shape;
      return { items, isItem, contentOf, storage, read: undefined, changed: undefined };
    });
    declaration.storage = storage;
    declaration.read = storage?.read ?? base.fget;
    const { fget, fset } = base;
    const revive = reviver(declaration, shape);
    const { holdsModels, converts } = declaration.items.traits;
    return deriveLayer(
      base,
      {
        get: fget && getter(fget, fieldStorageOf(traitsOf(base)), revive),
        set: fset && writer(declaration, shape, base),
      },
      { kind: 'collection', title, items: declaration.items.top },
      {
        save: value => saved(value, declaration),
        copy: copyFor,
        revive,
        ...(holdsModels && { holdsModels }),
        ...(converts && { converts }),
      },
    );
  };
}

function getter(read: Read, field: FieldStorage | undefined, revive: Revive): Read {
  return function get(self): unknown {
    const value = read(self);
    const live = liveOf(value);
    // If the value has just been made live, read it again.
    if (live === undefined)
      return isObject(value) && field && reviveField(self, field, revive) ? get(self) : value;
    if (context.consumer !== undefined) live.trackReference();
    return value;
  };
}

function saved(value: unknown, { items: { save }, contentOf }: Declaration): unknown {
  const live = liveOf(value);
  live?.trackItems();
  const content = live?.content() ?? contentOf(value);
  if (!content) return value;
  const items = content.items.map(item =>
    save === undefined || item === undefined ? item : save(item),
  );
  return content.keys ? Object.fromEntries(content.keys.map((key, i) => [key, items[i]])) : items;
}

/** Copies a live collection, and those inside it, for another owner. Other items are shared. */
function copyFor(value: unknown, owner: object): unknown {
  const live = liveOf(value);
  if (!live) return value;
  const { items, keys } = live.content();
  const copied = items.map(item => (liveOf(item)?.parent === live ? copyFor(item, owner) : item));
  return new (live.constructor as Shape['LiveCollection'])(live.declaration, owner, {
    items: copied,
    keys,
  }).view;
}
