// A live Set or Map is a real one, with methods of its own. So logs and deep equality take it for
// what it is, which they would not do for a Proxy or a subclass.

import type { Site } from '../../core/descriptors/protocol.js';
import { type Refused, refuseValue, throwRefusal } from '../../core/fields/refusal.js';
import { onRollback, record } from '../../core/state/rollback.js';
import { LIVE } from '../../core/state/source.js';
import { dataProperty } from '../../core/support/objects.js';
import { type KeyedCollection, keyedMethods } from './keyed-methods.js';
import {
  collectionHooks,
  type Content,
  type Declaration,
  LiveCollection,
} from './live-collection.js';

/** Stands for no entry. */
const ABSENT = /* @__PURE__ */ Symbol();

/** A Set is handled as a Map whose keys are its items. */
export class LiveKeyed extends LiveCollection implements KeyedCollection {
  readonly view: Map<unknown, unknown>;
  readonly isMap: boolean;
  /** The built-in methods, which those of `view` hide. */
  readonly #builtIn: Map<unknown, unknown>;
  /**
   * Each key's position, kept from the first deletion on, so that a rollback can put a key back in
   * its place.
   */
  #ranks: Map<unknown, number> | undefined;
  #nextRank = 0;
  #isOutOfOrder = false;

  constructor(declaration: Declaration, owner: object, { items, keys }: Content) {
    super(declaration, owner);
    const type = (keys ? Map : Set) as MapConstructor;
    this.isMap = !!keys;
    this.#builtIn = type.prototype;
    this.view = Object.defineProperties(new type(), keyedMethods(type.prototype));
    Object.defineProperty(this.view, LIVE, dataProperty(this, false));
    items.forEach((item, i) => this.#store(keys ? keys[i] : item, item));
  }

  content(): Content {
    const keys = [...this.#builtIn.keys.call(this.view)];
    const items = [...this.#builtIn.values.call(this.view)];
    return { items, keys: this.isMap ? (keys as string[]) : undefined };
  }

  /**
   * Keys that are already in the right order are not removed and added again, or a running loop
   * would visit them twice.
   */
  replaceAll(content: Content): void {
    const { items, keys = items } = content;
    let kept = 0;
    for (const key of this.walk()) {
      if (kept < keys.length && Object.is(key, keys[kept])) kept++;
      else this.remove(key);
    }
    items.forEach((item, i) => this.#put(keys[i], item));
  }

  /** The item under `key`, which must be there. */
  itemAt(key: unknown): unknown {
    return this.isMap ? this.#builtIn.get.call(this.view, key) : key;
  }

  /** The keys in order. One that a rollback puts back does not come a second time. */
  *walk(): Generator<unknown, undefined> {
    let last = -1;
    for (const key of this.#builtIn.keys.call(this.view)) {
      // A key that was added by `Map.prototype.set.call(map, ...)` has no rank.
      const rank = this.#ranks ? this.#ranks.get(key) : last + 1;
      if (rank! <= last) continue;
      last = rank ?? last;
      yield key;
    }
  }

  /** Passes an item through the item layers, and adds it. In a Set, the item is its own key. */
  insert(key: unknown, given: unknown): void {
    if (Object.is(this.#entry(key), given)) return;
    if (this.isMap && !this.isUnchecked && typeof key !== 'string') {
      const { site } = this.declaration.items;
      refuseKey(this.owner, site, key);
      throwRefusal(this.owner, site.name);
    }
    const place = this.isMap
      ? [key as string]
      : (Reflect.get(this.#builtIn, 'size', this.view) as number);
    const [item] = this.convertItems([given], place);
    this.#put(this.isMap ? key : item, item);
  }

  remove(key: unknown): boolean {
    if (this.#entry(key) === ABSENT) return false;
    this.#ranks ??= new Map(
      [...this.#builtIn.keys.call(this.view)].map(one => [one, this.#nextRank++]),
    );
    this.#put(key, ABSENT);
    return true;
  }

  #entry(key: unknown): unknown {
    return this.#builtIn.has.call(this.view, key) ? this.itemAt(key) : ABSENT;
  }

  /** Every change of the collection goes through here. `ABSENT` removes the key. */
  #put(key: unknown, item: unknown): void {
    const before = this.#entry(key);
    if (Object.is(before, item)) return;
    const rank = this.#ranks?.get(key);
    record(this.owner, () => {
      this.#store(key, before);
      if (item !== ABSENT) return;
      this.#ranks!.set(key, rank!);
      this.#isOutOfOrder = true;
    });
    if (item === ABSENT) onRollback(() => this.#sort());
    this.#store(key, item);
    this.markChanged();
  }

  #store(key: unknown, item: unknown): void {
    const before = this.#entry(key);
    this.countItem(before, -1);
    this.countItem(item, 1);
    if (item === ABSENT) {
      this.#builtIn.delete.call(this.view, key);
      this.#ranks?.delete(key);
    } else {
      if (before === ABSENT) this.#ranks?.set(key, this.#nextRank++);
      this.#add(key, item);
    }
    collectionHooks.exchanged?.(
      this,
      key,
      before === ABSENT ? [] : [before],
      item === ABSENT ? [] : [item],
    );
  }

  #add(key: unknown, item: unknown): void {
    if (this.isMap) Map.prototype.set.call(this.view, key, item);
    else Set.prototype.add.call(this.view, item);
  }

  #sort(): void {
    if (!this.#isOutOfOrder) return;
    this.#isOutOfOrder = false;
    const ranks = this.#ranks!;
    const entries = [...this.#builtIn.entries.call(this.view)];
    this.#builtIn.clear.call(this.view);
    entries.sort(([a], [b]) => ranks.get(a)! - ranks.get(b)!);
    for (const [key, item] of entries) this.#add(key, item);
  }
}

export function refuseKey(self: object, site: Site, key: unknown): Refused {
  return refuseValue(self, site, 'must have strings as keys', key);
}
