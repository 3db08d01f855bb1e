// The subscribers of one attribute of one object: its listeners, and the observed consumers that
// have read it. They are kept in a WeakMap, which adds no key to the object and does not keep it
// alive. They are kept while empty, so that subscribing again is cheap, unless the attribute has gone.
//
//   object --WeakMap--> Subscribers of 'price'
//                         soleListener; #listeners: [listener, listener]
//                         firstLink --> link <--> link <-- lastLink
//                                        |         |
//                                    consumer  consumer
//                         others: Map { 'quantity' => Subscribers, ... }

import type { Key } from '../support/keys.js';
import type { JobOwner, Recipient } from './delivery.js';

export interface Listener extends Recipient {
  readonly isStopped: boolean;
  readonly hearsReads: boolean;
  /** Whether it is `exclusive`, so that listeners on the prototypes must not be called. */
  excludes(): boolean;
  stop(): void;
}

/** An observed consumer's entry in the list of one of its sources. */
export interface SubscriberLink {
  readonly consumer: { wake(): void };
  previous: SubscriberLink | undefined;
  next: SubscriberLink | undefined;
}

export const NO_LISTENERS: readonly Listener[] = [];

/** An object with fewer observed names than this is never searched for unused ones. */
const MIN_NAMES = 16;

const subscribersByObject = new WeakMap<object, Subscribers>();

export class Subscribers implements JobOwner {
  // A write that has listeners touches the first six fields, so they stand together in memory. `name` has an
  // initializer only to keep its place among them.
  readonly name: Key = '';
  /** How many listeners it has. */
  listenerCount = 0;
  /** The listener, while there is just one. Most attributes have no more, and so need no array. */
  soleListener: Listener | undefined = undefined;
  /** Detects changes of the value, if the attribute is derived. */
  watcher: { skipTo(value: unknown): void; stop(): void } | undefined = undefined;
  /** The sequence number of the last change. `link` uses it to tell which end changed later. */
  changedAt = 0;
  /**
   * Whether an observed write or read is running. A nested one, as through `super`, is not reported
   * again.
   */
  isWriting = false;
  isReading = false;
  readonly object: object;
  /** The object's subscribers for other names. The WeakMap holds only those of the first name. */
  others: Map<Key, Subscribers> | undefined = undefined;
  /** The entry of `others` that was found last, to save a look-up. */
  recent: Subscribers | undefined = undefined;
  /** The size of `others` at which `addName` next looks for entries to drop. */
  cleanUpAt = MIN_NAMES;
  firstLink: SubscriberLink | undefined = undefined;
  lastLink: SubscriberLink | undefined = undefined;
  /** The pending change into which further writes of the open batch are merged. */
  pendingChange: object | undefined = undefined;
  /** Whether `object` is the primary identity. See `derived/reliable-writes.ts`. */
  isPrimary = false;
  /** These two belong to `JobOwner`. */
  rounds = 0;
  countedIn = 0;
  /** Sorted by `order`. Stopped listeners are removed in bulk, once they are half of the array. */
  #listeners = NO_LISTENERS as Listener[];
  /** Whether `listeners()` has handed the array out, so that it must be copied before a change. */
  #isShared = true;
  #weakRef: WeakRef<Subscribers> | undefined = undefined;

  constructor(object: object, name: Key) {
    this.object = object;
    this.name = name;
  }

  /**
   * The returned array is never changed afterwards, so a pending change keeps the listeners that it
   * had when it happened.
   */
  listeners(): readonly Listener[] {
    this.#isShared = true;
    if (this.soleListener !== undefined && this.#listeners === NO_LISTENERS)
      this.#listeners = [this.soleListener];
    return this.#listeners;
  }

  /** Making a WeakRef is slow, so all `stop()` functions of these listeners share one. */
  weakRef(): WeakRef<Subscribers> {
    return (this.#weakRef ??= new WeakRef(this));
  }

  addListener(listener: Listener): void {
    if (this.listenerCount++ === 0) {
      this.soleListener = listener;
      return;
    }
    if (this.#isShared) this.#listeners = [...this.listeners()];
    const last = this.#listeners.at(-1)!;
    this.#listeners.push(listener);
    // An `observe` of several names may run a getter that subscribes, before it gets to this name.
    if (last.order > listener.order) this.#listeners.sort((a, b) => a.order - b.order);
    this.#isShared = false;
    this.soleListener = undefined;
  }

  /** The listener with this `order`, unless it has been removed. */
  findListener(order: number): Listener | undefined {
    let found = this.soleListener;
    let low = 0;
    let high = this.#listeners.length - 1;
    while (found?.order !== order) {
      if (low > high) return undefined;
      const middle = (low + high) >>> 1;
      found = this.#listeners[middle]!;
      if (found.order < order) low = middle + 1;
      else high = middle - 1;
    }
    return found;
  }

  /** Call this after one of the listeners has stopped. */
  listenerStopped(): void {
    if (--this.listenerCount * 2 > this.#listeners.length) return;
    const left =
      this.listenerCount > 0 ? this.#listeners.filter(one => !one.isStopped) : NO_LISTENERS;
    this.#listeners = left as Listener[];
    this.#isShared = true;
    this.soleListener = this.listenerCount === 1 ? left[0] : undefined;
    if (this.listenerCount > 0) return;
    this.watcher?.stop();
    this.watcher = undefined;
  }

  addLink(link: SubscriberLink): void {
    link.previous = this.lastLink;
    link.next = undefined;
    if (this.lastLink) this.lastLink.next = link;
    else this.firstLink = link;
    this.lastLink = link;
  }

  removeLink({ previous, next }: SubscriberLink): void {
    if (previous) previous.next = next;
    else this.firstLink = next;
    if (next) next.previous = previous;
    else this.lastLink = previous;
  }

  wakeConsumers(): void {
    for (let one = this.firstLink; one !== undefined; one = one.next) one.consumer.wake();
  }

  attributeToBlame(): [object, Key] {
    return [this.object, this.name];
  }
}

export function findSubscribers(object: object, name: Key): Subscribers | undefined {
  const first = subscribersByObject.get(object);
  if (first === undefined || first.name === name) return first;
  return first.recent?.name === name ? first.recent : (first.recent = first.others?.get(name));
}

export function getOrCreateSubscribers(object: object, name: Key): Subscribers {
  let subscribers = findSubscribers(object, name);
  if (subscribers) return subscribers;
  const first = subscribersByObject.get(object);
  subscribers = new Subscribers(object, name);
  if (first) addName(first, subscribers);
  else subscribersByObject.set(object, subscribers);
  return subscribers;
}

/**
 * Adds the subscribers of a further name. An object may gain and lose attributes without end, so
 * whenever the number of names has doubled, this drops the empty entries of names that have gone.
 */
function addName(first: Subscribers, added: Subscribers): void {
  const others = (first.others ??= new Map<Key, Subscribers>());
  if (others.size >= first.cleanUpAt) {
    for (const [name, { object, listenerCount, firstLink }] of others) {
      if (listenerCount === 0 && !firstLink && !(name in object)) others.delete(name);
    }
    first.cleanUpAt = Math.max(others.size * 2, MIN_NAMES);
  }
  others.set(added.name, added);
}
