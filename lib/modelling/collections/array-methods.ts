// The methods of a live array. They work on the real array, to avoid a Proxy trap for each item.

import { context, runTrackedBy } from '../../core/state/context.js';
import { parentOf } from '../../core/support/objects.js';
import { type LiveCollection, liveOf } from './live-collection.js';

/** What the methods need of `LiveArray`, which implements and documents it. */
export interface ArrayCollection extends LiveCollection {
  readonly raw: unknown[];
  readonly view: unknown[];
  splice(start: number, count: number, items: readonly unknown[]): unknown[];
}

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Callback = (...args: unknown[]) => unknown;
type Work = (live: ArrayCollection, args: unknown[]) => unknown;

const TAKES_CALLBACK = /^(every|some|filter|find.*|flatMap|forEach|map)$/;

/**
 * For each method that adds items: returns its arguments, with the new items converted by the item
 * layers.
 */
const itemConverters: Record<string, (live: ArrayCollection, args: unknown[]) => unknown[]> = {
  push: (live, items) => live.convertItems(items, live.raw.length),
  unshift: (live, items) => live.convertItems(items, 0),
  splice: (live, args) =>
    args
      .slice(0, 2)
      .concat(live.convertItems(args.slice(2), position(args[0], live.raw.length, 0))),
  fill: (live, [item, from, to]) => [
    ...live.convertItems([item], position(from, live.raw.length, 0)),
    from,
    to,
  ],
};

/** The methods that change the array, each written in terms of `splice`. */
const changes: Record<string, Work> = {
  push: (live, items) => (live.splice(live.raw.length, 0, items), live.raw.length),
  unshift: (live, items) => (live.splice(0, 0, items), live.raw.length),
  pop: live => live.splice(Math.max(live.raw.length - 1, 0), 1, [])[0],
  shift: live => live.splice(0, 1, [])[0],
  splice(live, args) {
    const start = position(args[0], live.raw.length, 0);
    const count = args.length === 1 ? Infinity : Math.max(Math.trunc(Number(args[1])) || 0, 0);
    return live.splice(start, count, args.slice(2)).slice();
  },
  fill(live, [item, from, to]) {
    const { length } = live.raw;
    const start = position(from, length, 0);
    const count = position(to, length, length) - start;
    if (count > 0) live.splice(start, count, Array<unknown>(count).fill(item));
    return live.view;
  },
  sort: (live, args) => rearrange(live, Array.prototype.sort as Method, args),
  reverse: (live, args) => rearrange(live, Array.prototype.reverse, args),
  copyWithin: (live, args) => rearrange(live, Array.prototype.copyWithin as Method, args),
};

let methods: Map<unknown, Method> | undefined;

/** What a live array gives in place of a method of `Array.prototype`. */
export function methodFor(builtIn: unknown): Method | undefined {
  return (methods ??= allMethods()).get(builtIn);
}

function allMethods(): Map<unknown, Method> {
  Object.setPrototypeOf(ItemIterator.prototype, parentOf([].values()));
  const names = Object.getOwnPropertyNames(Array.prototype);
  return new Map(
    names
      .filter(name => name !== 'constructor' && name !== 'length')
      .map(name => [Reflect.get(Array.prototype, name), liveMethod(name)]),
  );
}

function liveMethod(name: string): Method {
  const builtIn = Reflect.get(Array.prototype, name) as Method;
  const change = Object.hasOwn(changes, name) ? changes[name] : undefined;
  const rearranges = name === 'sort' || name === 'reverse' || name === 'copyWithin';
  const convertArguments = change && itemConverters[name];
  const hideRaw = name.startsWith('reduce')
    ? wrapReducer
    : TAKES_CALLBACK.test(name)
      ? wrapCallback
      : undefined;
  return function (...args) {
    const live = liveOf(this) as ArrayCollection | undefined;
    const isDirect = live !== undefined && live.view === this;
    if (live && change) {
      if (name === 'sort' && context.consumer) args[0] = trackedComparator(args[0]);
      const result = live.change(() => {
        const converted = convertArguments ? convertArguments(live, args) : args;
        return isDirect ? change(live, converted) : throughProxy(live, builtIn, this, converted);
      });
      // The result of these methods depends on the items, so a consumer that calls one must track
      // them.
      if (rearranges) live.trackItems();
      return result;
    }
    if (!isDirect) return builtIn.apply(this, args);
    live.trackItems();
    if (name === 'values') return new ItemIterator(live.raw);
    if (hideRaw && typeof args[0] === 'function')
      args[0] = hideRaw(args[0] as Callback, live.view, args[1]);
    return builtIn.apply(live.raw, args);
  };
}

/**
 * Runs the built-in method on a Proxy around the live array, such as Vue's, which must see each
 * step. The item layers are skipped: new items have passed them already, and moved ones must not
 * pass them again.
 */
function throughProxy(
  live: ArrayCollection,
  builtIn: Method,
  proxy: unknown,
  args: unknown[],
): unknown {
  const { isUnchecked } = live;
  live.isUnchecked = true;
  try {
    return builtIn.apply(proxy, args);
  } finally {
    live.isUnchecked = isUnchecked;
  }
}

/**
 * An index past the end of any real array. An iterator that has ended stays so, even if the array
 * grows.
 */
const ENDED = 0x3f_ff_ff_ff;

/**
 * An iterator over the real array. The built-in one is slow where V8 cannot inline its creation.
 */
class ItemIterator {
  readonly #raw: readonly unknown[];
  #index = 0;

  constructor(raw: readonly unknown[]) {
    this.#raw = raw;
  }

  next(): IteratorResult<unknown> {
    const done = this.#index >= this.#raw.length;
    const value = done ? undefined : this.#raw[this.#index];
    this.#index = done ? ENDED : this.#index + 1;
    return { value, done };
  }
}

// A callback gets the array as an argument. It must get the live one, because writes to the real
// one are not checked.

function wrapCallback(callback: Callback, view: unknown, self: unknown): Callback {
  return (item, index) => callback.call(self, item, index, view);
}

function wrapReducer(callback: Callback, view: unknown): Callback {
  return (sum, item, index) => callback(sum, item, index, view);
}

/** Reads during a change are not tracked. A comparator's must be, because they decide the order. */
function trackedComparator(given: unknown = compareAsText): unknown {
  if (typeof given !== 'function') return given;
  const { consumer, effect } = context;
  return (a: unknown, b: unknown) =>
    runTrackedBy(consumer, effect, () => (given as Callback)(a, b), undefined);
}

/** The order of a `sort` with no comparator. */
function compareAsText(a: unknown, b: unknown): number {
  const [first, second] = [`${a as string}`, `${b as string}`];
  return first < second ? -1 : Number(first > second);
}

function rearrange(live: ArrayCollection, builtIn: Method, args: unknown[]): unknown {
  live.replaceAll({ items: builtIn.apply(live.raw.slice(), args) as unknown[] });
  return live.view;
}

/** An index as the built-in methods read it: from the end if negative, and within the array. */
function position(given: unknown, length: number, otherwise: number): number {
  const index = given === undefined ? otherwise : Math.trunc(Number(given)) || 0;
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}
