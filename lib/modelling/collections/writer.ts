// The setter of a collection layer. It turns the written value into a live collection. After a
// change in place, the attribute's own collection comes through here again, and is kept.

import type { Property } from '../../core/descriptors/property.js';
import type { Site, Write } from '../../core/descriptors/protocol.js';
import { type Refused, REFUSED, refuseValue, throwRefusal } from '../../core/fields/refusal.js';
import { batch } from '../../core/reactivity/batch.js';
import { setterForms, type TrySet, trySetOf } from '../plan/setter-forms.js';
import { type Place, placeOf } from '../transfer/place.js';
import { placingConverter } from './item-places.js';
import { type Content, type Declaration, type LiveCollection, liveOf } from './live-collection.js';

/** What tells a list, a Set and a Map apart. */
export interface Shape {
  /** What it accepts, for an error message: "an array". */
  readonly kind: string;
  readonly contentOf: Declaration['contentOf'];
  /** For a Map: refuses it unless all its keys are strings. */
  readonly checkKeys?: (self: object, site: Site, keys: readonly unknown[]) => Refused | undefined;
  readonly LiveCollection: new (
    declaration: Declaration,
    owner: object,
    content: Content,
  ) => LiveCollection;
}

export function writer(declaration: Declaration, shape: Shape, base: Property<unknown>): Write {
  const { items: layers, storage } = declaration;

  /**
   * Returns a live collection with the items of `value`. If a layer above has copied the collection
   * that is being edited, `changed`, this refills that collection in place of making a new one. So does a
   * deep update, with the collection that is there.
   */
  const collect = (
    self: object,
    value: unknown,
    changed: LiveCollection | undefined,
  ): LiveCollection | Refused => {
    const given = shape.contentOf(value);
    if (!given) return refuseValue(self, layers.site, `must be ${shape.kind}`, value);
    const { keys } = given;
    if (shape.checkKeys?.(self, layers.site, keys!) === REFUSED) return REFUSED;
    const place = changed ? undefined : placeOf(self, layers.site);
    const kept = changed ?? (place && refillable(place, declaration));
    const version = kept?.version;
    const convert = changed
      ? converterFor(changed, given)
      : place && placingConverter(place, layers, given);
    const items = layers.convertAll(self, given.items, keys ?? 0, convert);
    if (items === REFUSED) return REFUSED;
    kept?.replaceAll({ items, keys });
    const live = kept ?? new shape.LiveCollection(declaration, self, { items, keys });
    if (!place) return live;
    place.chosen = live.view;
    if (kept && !declaration.isItem && kept.version !== version) kept.announce();
    return live;
  };

  const setterWith =
    (next: TrySet, onRefusal: (self: object) => unknown): TrySet =>
    (self, value) => {
      const changed = declaration.changed?.owner === self ? declaration.changed : undefined;
      const known = changed && changed.view === value ? changed : liveOf(value);
      const isOwn = known?.declaration === declaration && known.owner === self;
      const live =
        isOwn && (known === changed || canStay(known)) ? known : collect(self, value, changed);
      if (live === REFUSED) return onRefusal(self);
      if (!storage || base.fset === storage.write) return next(self, live.view);
      // A layer beneath may pass on a copy, as a schema does. What is stored must stay live, and in the
      // batch nobody hears of the copy.
      return batch(() => {
        if (next(self, live.view) === REFUSED) return REFUSED;
        const stored = storage.read(self);
        if (stored !== live.view && refill(live, stored)) storage.write(self, live.view);
        return undefined;
      });
    };

  const set = setterWith(base.set, self => throwRefusal(self, layers.site.name));
  setterForms.set(set, { makeTrySet: () => setterWith(trySetOf(base.set), () => REFUSED) });
  return set;
}

/** The collection at `place`, if it is the owner's, stands nowhere else and is not frozen. */
function refillable(
  { self, present }: Place,
  declaration: Declaration,
): LiveCollection | undefined {
  const live = liveOf(present);
  const isOwn = live?.declaration === declaration && live.owner === self;
  return isOwn && live.occurrences <= 1 && Object.isExtensible(present) ? live : undefined;
}

/**
 * Returns the converter for the items of a copy of `live`. Items that `live` has already are not
 * converted again.
 */
function converterFor(
  live: LiveCollection,
  copy: Content,
): (item: unknown, index: number) => unknown {
  const present = new Set(live.content().items);
  const originals = originalsIn(live, copy);
  return (item, i) => {
    if (present.has(item)) return item;
    return originals[i]
      ? originals[i].revalidate(item)
      : live.declaration.items.convert(live.owner, item);
  };
}

/**
 * If `value` is an ordinary collection, copies its items into `live`, unchecked and to any depth,
 * and returns true.
 */
function refill(live: LiveCollection, value: unknown): boolean {
  const copy = liveOf(value) ? undefined : live.declaration.contentOf(value);
  if (!copy) return false;
  const originals = originalsIn(live, copy);
  const items = copy.items.map((item, i) =>
    originals[i] && refill(originals[i], item) ? originals[i].view : item,
  );
  live.replaceAll({ items, keys: copy.keys });
  return true;
}

/**
 * For each item of a deep copy: the inner collection of `live` at the same index or key, if any.
 * None is returned twice.
 */
function originalsIn(live: LiveCollection, copy: Content): (LiveCollection | undefined)[] {
  if (!live.declaration.items.holdsCollections) return [];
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

/**
 * Whether a written collection can be stored without a copy: the attribute holds it already, or it
 * is moving within its parent.
 */
function canStay(live: LiveCollection): boolean {
  return live.declaration.isItem ? !!live.parent?.isChanging && !live.isUnchecked : live.isHeld();
}
