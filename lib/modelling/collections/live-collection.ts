// A live collection is the array, Set or Map that `listOf`, `setOf` or `mapOf` stores. A change in
// place counts as a write of its attribute: it is checked, heard and undone like one. This file has
// what the three kinds share.

import type { Attribute } from '../../core/descriptors/lookup.js';
import { attributeOf } from '../../core/descriptors/per-class.js';
import type { Storage } from '../../core/descriptors/traits.js';
import { refusalError, REFUSED, throwRefusal } from '../../core/fields/refusal.js';
import { announce } from '../../core/observers/notify.js';
import { Consumer } from '../../core/reactivity/consumer.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { tick } from '../../core/state/clock.js';
import { context } from '../../core/state/context.js';
import { revision } from '../../core/state/revision.js';
import { record } from '../../core/state/rollback.js';
import {
  ANY_VALUE,
  type LiveValue,
  liveValueOf,
  markWritten,
  Source,
} from '../../core/state/source.js';
import type { Key } from '../../core/support/keys.js';
import { nestIssues, rawIssuesIn, refuseNested, withoutName } from '../plan/raw-issues.js';
import { Transaction } from '../plan/transaction.js';
import type { ItemLayers } from './items.js';

/** One use of `listOf`, `setOf` or `mapOf`. */
export interface Declaration {
  readonly items: ItemLayers;
  /** Whether its collections are items of others. */
  readonly isItem: boolean;
  /** The items of a value, or `undefined` if it is not this kind of collection. */
  readonly contentOf: (value: unknown) => Content | undefined;
  storage: Storage | undefined;
  /** Gives what the attribute holds now. */
  read: ((self: object) => unknown) | undefined;
  /**
   * The collection that has just changed in place, while it passes through the attribute's layers
   * again.
   */
  changed: LiveCollection | undefined;
}

/** The items of a collection, with their keys if it is a Map. */
export interface Content {
  readonly items: readonly unknown[];
  readonly keys?: readonly string[] | undefined;
}

class CollectionSource extends Source {
  constructor(version: (live: LiveCollection) => number) {
    super('items', version as Source['currentValue']);
  }

  override attributeOf({ owner, declaration }: LiveCollection): [object, Key] {
    return [owner, declaration.items.site.name];
  }
}

/** The source for a consumer that reads a collection's items. */
const CONTENT = /* @__PURE__ */ new CollectionSource(live => live.ownVersion);
/**
 * The source for a consumer that gets a collection from its attribute. See also
 * `#untrackReference`.
 */
const REFERENCE = /* @__PURE__ */ new CollectionSource(live => live.version);

/** `observeDeep` sets this, so that other programs do not bundle its code. */
export const collectionHooks: {
  /**
   * Called when `added` have taken the place of `removed`, also by a rollback, and before the version
   * changes. `at` is their first index in an array, or their key in a Set or Map.
   */
  exchanged?: (
    live: LiveCollection,
    at: unknown,
    removed: readonly unknown[],
    added: readonly unknown[],
  ) => void;
} = {};

export function liveOf(value: unknown): LiveCollection | undefined {
  return liveValueOf(value) as LiveCollection | undefined;
}

export abstract class LiveCollection implements LiveValue {
  /** The collection as its users see it. */
  abstract readonly view: object;
  readonly declaration: Declaration;
  readonly owner: object;
  /** The time of the last change of it, or of a collection inside it. */
  version = 0;
  /**
   * Like `version`, but without changes of inner collections. A consumer of `rows[0]` must not
   * depend on the items of `rows[1]`.
   */
  ownVersion = 0;
  /** The collection of which it is an item, and how many times it is in there. */
  parent: LiveCollection | undefined = undefined;
  occurrences = 0;
  /** Whether a change of it is under way. */
  isChanging = false;
  /**
   * Whether it may hold items that did not pass the item layers, as after a change while no
   * attribute held it. During a change, it says whether the new items skip those layers.
   */
  isUnchecked = false;
  #isReferenceTracked = false;
  /** The owner's attribute, cached until the revision changes. */
  #attribute: Attribute | undefined = undefined;
  #revision = -1;

  constructor(declaration: Declaration, owner: object) {
    this.declaration = declaration;
    this.owner = owner;
  }

  /** Keeps Vue and its like from wrapping it in a Proxy. */
  get [Symbol.toStringTag](): string {
    return 'Live';
  }

  abstract content(): Content;

  /** Puts checked content in place of all that it has. */
  abstract replaceAll(content: Content): void;

  /** Makes the consumer depend on the items. */
  trackItems(): void {
    context.consumer?.track(CONTENT, this, this.ownVersion);
  }

  /**
   * Makes the consumer depend on every change, inner ones too. It is for one that has read the
   * attribute.
   */
  trackReference(): void {
    this.#isReferenceTracked = true;
    context.consumer!.track(REFERENCE, this, this.version);
  }

  /** Whether its attribute still holds it. One that has been replaced is an ordinary collection. */
  isHeld(): boolean {
    if (this.declaration.isItem) return this.occurrences > 0 && this.parent!.isHeld();
    const held = peek(this.declaration.read, this.owner);
    return held === this.view || liveOf(held) === this;
  }

  /** Runs `edit` as one write of the attribute, all or nothing, and returns its result. */
  change<Result>(edit: () => Result): Result {
    if (this.isChanging) return edit();
    if (context.consumer instanceof Consumer) this.#untrackReference(context.consumer);
    let result!: Result;
    new Transaction(this.owner).run(LiveCollection.#write, this, () => (result = edit()));
    return result;
  }

  /** What the item layers make of new items. `keys` is as for `convertAll`. */
  convertItems(items: unknown[], keys: readonly string[] | number): unknown[] {
    if (this.isUnchecked) return items;
    const { owner, declaration } = this;
    const converted = declaration.items.convertAll(owner, items, keys);
    return converted === REFUSED ? throwRefusal(owner, declaration.items.site.name) : converted;
  }

  /**
   * For an inner collection: converts `value`, which is this collection or a copy of it, by the
   * parent's item layers. For an outer one: writes this collection to its attribute again.
   */
  revalidate(value: unknown): unknown {
    const { declaration, parent } = this;
    const { changed } = declaration;
    declaration.changed = this;
    try {
      return parent ? parent.declaration.items.convert(this.owner, value) : this.#writeAttribute();
    } finally {
      declaration.changed = changed;
    }
  }

  /** Tells the attribute's listeners of a change in place. A batch must be open. */
  announce(attribute = this.#findAttribute()): void {
    if (attribute?.traits.observable) announce(this.owner, attribute);
  }

  /** Counts an item that comes (1) or goes (-1), if that is a collection made for this one. */
  protected countItem(item: unknown, step: 1 | -1): void {
    const inner = this.declaration.items.holdsCollections ? liveOf(item) : undefined;
    if (!inner?.declaration.isItem || (inner.parent ??= this) !== this) return;
    inner.occurrences += step;
  }

  /** Call this after the items have changed. It marks the enclosing collections too. */
  protected markChanged(isOwn = true): void {
    const { version, ownVersion } = this;
    const time = tick();
    record(this.owner, () => this.#setVersions(version, ownVersion));
    this.#setVersions(time, isOwn ? time : ownVersion);
    if (this.occurrences > 0) this.parent!.markChanged(false);
  }

  #setVersions(version: number, ownVersion: number): void {
    this.version = version;
    this.ownVersion = ownVersion;
    if (CONTENT.isTracked) markWritten(CONTENT, this);
    if (REFERENCE.isTracked) markWritten(REFERENCE, this);
  }

  static #write(_: Transaction, live: LiveCollection, edit: () => void): void {
    const { version } = live;
    const wasUnchecked = live.isUnchecked;
    const isHeld = live.isHeld();
    live.isUnchecked = !isHeld;
    live.isChanging = true;
    try {
      edit();
    } catch (error) {
      throw live.#withPath(error);
    } finally {
      live.isChanging = false;
      live.isUnchecked ||= wasUnchecked;
    }
    if (isHeld && live.version !== version) live.#revalidateUpwards();
  }

  /** Revalidates this collection, then each enclosing one, and last the attribute. */
  #revalidateUpwards(): void {
    try {
      this.revalidate(this.view);
    } catch (error) {
      throw this.#withPath(error);
    }
    if (this.parent) this.parent.#revalidateUpwards();
  }

  #writeAttribute(): void {
    const { owner, declaration } = this;
    const attribute = this.#findAttribute();
    const isSame = attribute?.installation && attribute.traits.storage === declaration.storage;
    (isSame ? attribute.effective : declaration.items.site.effective!).set(owner, this.view);
    this.announce(attribute);
  }

  /** Looks the attribute up on the owner, so that the layers of its subclass run too. */
  #findAttribute(): Attribute | undefined {
    const { owner } = this;
    const { name } = this.declaration.items.site;
    if (
      this.#revision !== revision.current ||
      Object.hasOwn(owner, name) ||
      this.#attribute?.holder === owner
    ) {
      this.#attribute = attributeOf(owner, name);
      this.#revision = revision.current;
    }
    return this.#attribute;
  }

  /** Gives an error about this collection the path from the attribute to it. */
  #withPath(error: unknown): unknown {
    const { parent, owner, view } = this;
    if (!parent) return error;
    const { site } = this.declaration.items;
    const { items, keys } = parent.content();
    const index = items.indexOf(view);
    const inner = withoutName(site.name, rawIssuesIn(error, owner, site.name));
    refuseNested(owner, site, [nestIssues(keys?.[index] ?? index, inner)]);
    return parent.#withPath(refusalError(owner, site.name));
  }

  /**
   * Drops the dependency that came from reading the attribute. An effect that calls
   * `cart.items.push(x)` reads `items` only to change it, and would otherwise trigger itself.
   */
  #untrackReference(consumer: Consumer): void {
    if (this.parent) this.parent.#untrackReference(consumer);
    for (let i = consumer.trackedCount - 1; this.#isReferenceTracked && i >= 0; i--) {
      const dependency = consumer.dependencies[i]!;
      if (dependency.source !== REFERENCE || dependency.object !== this) continue;
      if (dependency.seen === ANY_VALUE) break;
      dependency.seen = ANY_VALUE;
    }
    this.#isReferenceTracked = false;
  }
}
