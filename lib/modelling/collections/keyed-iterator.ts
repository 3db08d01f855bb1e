import { INSPECT } from '../../core/support/keys.js';
import { parentOf } from '../../core/support/objects.js';

/** What the iterator needs of `LiveKeyed`, which implements and documents it. */
export interface Walkable {
  readonly isMap: boolean;
  itemAt(key: unknown): unknown;
  walk(): Generator<unknown, undefined>;
}

export type IteratorKind = 'keys' | 'values' | 'entries';

const NOT_STARTED = /* @__PURE__ */ Symbol();

/**
 * An iterator over a live Set or Map. A generator would end at a `break` or after destructuring, where
 * the built-in iterators go on.
 */
export class KeyedIterator {
  readonly #live: Walkable;
  readonly #kind: IteratorKind;
  readonly #keys: Iterator<unknown>;
  #lastKey: unknown = NOT_STARTED;
  #isDone = false;

  constructor(live: Walkable, kind: IteratorKind) {
    this.#live = live;
    this.#kind = kind;
    this.#keys = live.walk();
  }

  /**
   * Makes iterators iterable, and adds the engine's helpers, such as `map`, and Node's inspect hook.
   * To do this on import would keep the class in every bundle.
   */
  static completePrototype(): void {
    Object.setPrototypeOf(KeyedIterator.prototype, parentOf(parentOf([].values())!));
    Reflect.set(KeyedIterator.prototype, INSPECT, function (this: KeyedIterator) {
      return this.#itemsLeft();
    });
  }

  get [Symbol.toStringTag](): string {
    return this.#live.isMap ? 'Map Iterator' : 'Set Iterator';
  }

  next(): IteratorResult<unknown> {
    const { done = false, value: key } = this.#keys.next();
    this.#isDone = done;
    this.#lastKey = key;
    if (done || this.#kind === 'keys') return { value: key, done };
    const item = this.#live.itemAt(key);
    return { value: this.#kind === 'values' ? item : [key, item], done };
  }

  /** A built-in iterator over the items that are left, for Node's `console.log` to show. */
  #itemsLeft(): unknown {
    const live = this.#live;
    const keys = this.#isDone ? [] : [...live.walk()];
    const left = keys.slice(keys.findIndex(key => Object.is(key, this.#lastKey)) + 1);
    const copy = live.isMap ? new Map(left.map(key => [key, live.itemAt(key)])) : new Set(left);
    return copy[this.#kind]();
  }
}
