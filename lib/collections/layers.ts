// `listOf`, `setOf` and `mapOf`.

import { demandSite } from '../core/arguments.js';
import { checkedLayers } from '../core/layers.js';
import { now } from '../core/now.js';
import { isPlainObject, obtain } from '../core/objects.js';
import { derive, type Property, traitsOf } from '../core/property.js';
import type { Layer, Site, Write } from '../core/protocol.js';
import type { InnerSite } from '../core/site.js';
import { refusal } from '../layers/refusal.js';
import { ItemLayers } from './items.js';
import { LiveArray } from './live-array.js';
import { demandStringKeys, LiveKeyed } from './live-keyed.js';
import { type Content, type Declaration, type Live, liveOf } from './live.js';

type ItemOf<T> =
  T extends ReadonlyMap<string, infer Item> ? Item : T extends Iterable<infer Item> ? Item : never;

/** Takes an array, and stores a live one of its own, whose items have each met `layers`. */
export function listOf<T extends readonly unknown[] | undefined = unknown[], Self = object>(
  ...layers: Layer<ItemOf<T>, Self>[]
): Layer<T, Self>;
export function listOf(...layers: unknown[]): Layer<unknown> {
  return collectionLayer('listOf', layers, {
    kind: 'an array',
    contentOf: value =>
      Array.isArray(value) ? (liveOf(value)?.content() ?? { items: value }) : undefined,
    Live: LiveArray,
  });
}

/** The same for a `Set`, from a `Set` or an array. It is saved as an array. */
export function setOf<T extends ReadonlySet<unknown> | undefined = Set<unknown>, Self = object>(
  ...layers: Layer<ItemOf<T>, Self>[]
): Layer<T, Self>;
export function setOf(...layers: unknown[]): Layer<unknown> {
  return collectionLayer('setOf', layers, {
    kind: 'a Set or an array',
    contentOf: value =>
      value instanceof Set || Array.isArray(value) ? { items: [...value] } : undefined,
    Live: LiveKeyed,
  });
}

/** The same for the values of a `Map` with string keys, from a `Map` or an object. It is saved as an object. */
export function mapOf<
  T extends ReadonlyMap<string, unknown> | undefined = Map<string, unknown>,
  Self = object,
>(...layers: Layer<ItemOf<T>, Self>[]): Layer<T, Self>;
export function mapOf(...layers: unknown[]): Layer<unknown> {
  const contentOf = (value: unknown): Content | undefined => {
    if (value instanceof Map) return { items: [...value.values()], keys: [...value.keys()] };
    return isPlainObject(value)
      ? { items: Object.values(value), keys: Object.keys(value) }
      : undefined;
  };
  return collectionLayer('mapOf', layers, {
    kind: 'a Map or a plain object',
    contentOf,
    Live: LiveKeyed,
  });
}

interface Shape {
  /** Names what it takes. */
  readonly kind: string;
  readonly contentOf: Declaration['contentOf'];
  readonly Live: new (declaration: Declaration, owner: object, content: Content) => Live;
}

function collectionLayer(title: string, given: unknown[], shape: Shape): Layer<unknown> {
  const layers = checkedLayers(`${title}()`, given);
  // The layer may be called again, and must still know the collections that it has made.
  const declarations = new WeakMap<Site, Declaration>();
  return (base, site) => {
    demandSite(`${title}(...)`, site);
    const { storage, isItem = false } = traitsOf(base);
    const declaration = obtain(declarations, site, () => {
      const items = new ItemLayers(site as InnerSite, layers);
      const { contentOf } = shape;
      return { items, isItem, contentOf, storage, read: undefined, changed: undefined };
    });
    declaration.storage = storage;
    declaration.read = storage?.read ?? base.fget;
    const { fget, fset } = base;
    return derive(
      base,
      { get: fget && (self => handOut(fget(self))), set: fset && writer(declaration, shape, base) },
      { save: value => saved(value, declaration), copy: copyFor },
    );
  };
}

function handOut(value: unknown): unknown {
  if (now.reader !== undefined) liveOf(value)?.handOut();
  return value;
}

function writer(declaration: Declaration, shape: Shape, base: Property<unknown>): Write {
  const { items: layers, storage } = declaration;

  /** `changed` is refilled, where a layer above has converted it. Its own items pass as they are. */
  const collect = (self: object, value: unknown, changed: Live | undefined): Live => {
    const given = shape.contentOf(value);
    if (!given) throw refusal(self, layers.site, `must be ${shape.kind}`, value);
    if (given.keys) demandStringKeys(self, layers.site, given.keys);
    const content = {
      items: layers.passAll(
        self,
        given.items,
        given.keys ?? 0,
        changed && passerFor(changed, given),
      ),
      keys: given.keys,
    };
    changed?.replaceAll(content);
    return changed ?? new shape.Live(declaration, self, content);
  };

  return (self, value) => {
    const changed = declaration.changed?.owner === self ? declaration.changed : undefined;
    const known = changed && changed.view === value ? changed : liveOf(value);
    const isOwn = known?.declaration === declaration && known.owner === self;
    const live =
      isOwn && (known === changed || canStay(known)) ? known : collect(self, value, changed);
    base.set(self, live.view);
    if (!storage || base.fset === storage.write) return;
    // A layer beneath may have passed on a copy, as a schema does. What is stored stays live.
    const stored = storage.read(self);
    if (stored !== live.view && refill(live, stored)) storage.write(self, live.view);
  };
}

/** How the items of a copy of `live` meet the item layers. Those that it has already do not. */
function passerFor(live: Live, copy: Content): (item: unknown, index: number) => unknown {
  const present = new Set(live.content().items);
  const originals = originalsIn(live, copy);
  return (item, i) => {
    if (present.has(item)) return item;
    return originals[i]
      ? originals[i].resubmit(item)
      : live.declaration.items.pass(live.owner, item);
  };
}

/** Gives `live` the content of `value` with no check, to any depth, if that is a plain collection. */
function refill(live: Live, value: unknown): boolean {
  const copy = liveOf(value) ? undefined : live.declaration.contentOf(value);
  if (!copy) return false;
  const originals = originalsIn(live, copy);
  const items = copy.items.map((item, i) =>
    originals[i] && refill(originals[i], item) ? originals[i].view : item,
  );
  live.replaceAll({ items, keys: copy.keys });
  return true;
}

/** For each item of a deep copy, the inner collection whose place it has. None stands for two. */
function originalsIn(live: Live, copy: Content): (Live | undefined)[] {
  if (!live.declaration.items.nests) return [];
  const { items, keys } = live.content();
  const byPlace = new Map(Array.from(items, (item, i) => [keys?.[i] ?? i, item]));
  const taken = new Set(copy.items);
  return copy.items.map((_, i) => {
    const item = byPlace.get(copy.keys?.[i] ?? i);
    const inner = taken.has(item) ? undefined : liveOf(item);
    taken.add(item);
    return inner?.parent === live ? inner : undefined;
  });
}

/** Whether a collection is given to the attribute that has it, or moves within the one around it. */
function canStay(live: Live): boolean {
  return live.declaration.isItem ? !!live.parent?.isChanging && !live.isUnchecked : live.isHeld();
}

function saved(value: unknown, { items: { save }, contentOf }: Declaration): unknown {
  const live = liveOf(value);
  live?.track();
  const content = live?.content() ?? contentOf(value);
  if (!content) return value;
  const items = content.items.map(item =>
    save === undefined || item === undefined ? item : save(item),
  );
  return content.keys ? Object.fromEntries(content.keys.map((key, i) => [key, items[i]])) : items;
}

/** A collection with the same items for another object, and so on for those inside it. */
function copyFor(value: unknown, owner: object): unknown {
  const live = liveOf(value);
  if (!live) return value;
  const { items, keys } = live.content();
  const copied = items.map(item => (liveOf(item)?.parent === live ? copyFor(item, owner) : item));
  return new (live.constructor as Shape['Live'])(live.declaration, owner, { items: copied, keys })
    .view;
}
