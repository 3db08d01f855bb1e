// A live array is a Proxy of a real one, and this is its handler.

import { ValidationError } from '../../core/errors/validation-error.js';
import { record } from '../../core/state/rollback.js';
import { LIVE } from '../../core/state/source.js';
import { type ArrayCollection, methodFor } from './array-methods.js';
import {
  collectionHooks,
  type Content,
  type Declaration,
  LiveCollection,
} from './live-collection.js';

/** More arguments than this might not fit on the stack. */
const MAX_ARGUMENTS = 10_000;

export class LiveArray extends LiveCollection implements ArrayCollection, ProxyHandler<unknown[]> {
  readonly raw: unknown[];
  readonly view: unknown[];
  /**
   * Whether `has` was just asked about the last item. `Array.prototype.unshift.call(list, ...)`
   * does that before it moves the item.
   */
  #isMoving = false;

  constructor(declaration: Declaration, owner: object, { items }: Content) {
    super(declaration, owner);
    this.raw = items as unknown[];
    // V8 looks for the trap at each access, and finds an own one sooner.
    this.get = LiveArray.prototype.get;
    this.view = new Proxy(this.raw, this);
    if (declaration.items.holdsCollections) for (const item of items) this.countItem(item, 1);
  }

  content(): Content {
    return { items: this.raw };
  }

  replaceAll({ items }: Content): void {
    this.splice(0, this.raw.length, items);
  }

  /**
   * Every change of the array goes through here. It keeps holes, and its cost does not depend on
   * the items before `start`. Returns the removed items. The caller must not change that list,
   * which a rollback uses.
   */
  splice(start: number, count: number, items: readonly unknown[]): unknown[] {
    const removed = count > 0 ? this.raw.slice(start, start + count) : [];
    if (isSameList(removed, items)) return removed;
    if (!Object.isExtensible(this.raw))
      throw new TypeError('A frozen or sealed array cannot be changed');
    record(this.owner, () => this.#exchange(start, items, removed));
    this.#exchange(start, removed, items);
    this.markChanged();
    return removed;
  }

  get(raw: unknown[], key: string | symbol): unknown {
    if (key === LIVE) return this;
    const value = raw[key as never] as unknown;
    if (isContentKey(key)) this.trackItems();
    else if (typeof value === 'function') return methodFor(value) ?? value;
    return value;
  }

  has(raw: unknown[], key: string | symbol): boolean {
    if (isContentKey(key)) this.trackItems();
    this.#isMoving = key === String(raw.length - 1);
    return key in raw;
  }

  getOwnPropertyDescriptor(raw: unknown[], key: string | symbol): PropertyDescriptor | undefined {
    if (isContentKey(key)) this.trackItems();
    return Reflect.getOwnPropertyDescriptor(raw, key);
  }

  ownKeys(raw: unknown[]): (string | symbol)[] {
    this.trackItems();
    return Reflect.ownKeys(raw);
  }

  set(raw: unknown[], key: string | symbol, value: unknown): boolean {
    const index = indexOf(key);
    const isMove = this.#isMoving && Object.is(value, raw.at(-1));
    this.#isMoving = false;
    if (key === 'length') this.change(() => this.#resize(Array(Number(value)).length));
    else if (index === undefined) return Reflect.set(raw, key, value);
    else if (!(index in raw) || !Object.is(raw[index], value)) {
      this.change(() => {
        // A built-in method that moves items up writes past the end first, and fills the gap next.
        // Fill it now, so that no hole is left if a later write is refused.
        const gap = index - raw.length;
        if (gap > 0 && isMove) this.splice(raw.length, 0, Array<unknown>(gap).fill(value));
        else if (gap > 0) this.#resize(index);
        this.splice(index, 1, this.convertItems([value], index));
      });
    }
    return true;
  }

  defineProperty(raw: unknown[], key: string | symbol, own: PropertyDescriptor): boolean {
    if (!isContentKey(key)) return Reflect.defineProperty(raw, key, own);
    if (own.get || own.set) return false;
    const { value, ...flags } = own;
    if ('value' in own || !(key in raw)) this.set(raw, key, value);
    return Reflect.defineProperty(raw, key, flags);
  }

  deleteProperty(raw: unknown[], key: string | symbol): boolean {
    const index = indexOf(key);
    if (index === undefined || !(index in raw)) return Reflect.deleteProperty(raw, key);
    this.change(() => {
      try {
        this.splice(index, 1, this.#holes(index, 1));
      } catch (error) {
        // `Array.prototype.pop.call(list)` deletes the last item before it shortens the array. If
        // the layers refuse a hole there, shorten it now.
        if (!(error instanceof ValidationError) || index < raw.length - 1) throw error;
        this.splice(index, 1, []);
      }
    });
    return true;
  }

  #resize(length: number): void {
    const before = this.raw.length;
    if (length <= before) this.splice(length, before - length, []);
    else this.splice(before, 0, this.#holes(before, length - before));
  }

  /**
   * Makes `count` holes. A hole reads as `undefined`, so the item layers must accept that, and may
   * convert it.
   */
  #holes(start: number, count: number): unknown[] {
    const [filling] = this.convertItems([undefined], start);
    const holes = Array<unknown>(count);
    return filling === undefined ? holes : holes.fill(filling);
  }

  /** Replaces `old` by `items` in the real array, with no check and no journal entry. */
  #exchange(start: number, old: readonly unknown[], items: readonly unknown[]): void {
    const { raw } = this;
    if (start + old.length === raw.length) {
      while (raw.length > start + items.length) raw.pop();
      while (raw.length < start + items.length) raw.push(undefined);
    } else if (items.length < old.length) raw.splice(start, old.length - items.length);
    else {
      for (let i = old.length; i < items.length; i += MAX_ARGUMENTS) {
        raw.splice(start, 0, ...items.slice(i, i + MAX_ARGUMENTS));
      }
    }
    for (let i = 0; i < items.length; i++) {
      if (i in items) raw[start + i] = items[i];
      else Reflect.deleteProperty(raw, start + i);
    }
    collectionHooks.exchanged?.(this, start, old, items);
    if (!this.declaration.items.holdsCollections) return;
    for (const item of old) this.countItem(item, -1);
    for (const item of items) this.countItem(item, 1);
  }
}

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i]) || i in a !== i in b) return false;
  return true;
}

/**
 * Whether `key` is an index or `length`. The test is fast, and also passes a few other strings,
 * which is harmless.
 */
function isContentKey(key: string | symbol): boolean {
  return typeof key === 'string' && (key.charCodeAt(0) <= 57 || key === 'length');
}

function indexOf(key: string | symbol): number | undefined {
  const index = typeof key === 'string' ? Number(key) >>> 0 : undefined;
  return String(index) === key && index! < 2 ** 32 - 1 ? index : undefined;
}
