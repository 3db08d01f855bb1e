// The subscribers of one attribute of one object: its listeners, and the observed consumers that
// have read it. They are kept in a WeakMap, which adds no key to the object and does not keep it
// alive.
//
//   object --WeakMap--> Subscribers of 'price'
//                         #listeners: [listener, listener]
//                         firstLink --> link <--> link <-- lastLink
//                                        |         |
//                                    consumer  consumer
//                         others: Map { 'quantity' => Subscribers, ... }

import { context } from '../state/context.js';
import type { Key } from '../support/keys.js';
import { type JobOwner, type Recipient, releaseLater } from './delivery.js';

export interface Listener extends Recipient {
  readonly isStopped: boolean;
  readonly hearsReads: boolean;
  /** Whether it is `exclusive`, so that listeners on the prototypes must not be called. */
  excludes(): boolean;
}

/** An observed consumer's entry in the list of one of its sources. */
export interface SubscriberLink {
  readonly consumer: { wake(): void };
  previous: SubscriberLink | undefined;
  next: SubscriberLink | undefined;
}

export const NO_LISTENERS: readonly Listener[] = [];

/**
 * An entry is set to `undefined` and never deleted, because V8 rebuilds the table after a few
 * deletions.
 */
const subscribersByObject = new WeakMap<object, Subscribers | undefined>();

export class Subscribers implements JobOwner {
  readonly object: object;
  readonly name: Key;
  /** The object's subscribers for other names. The WeakMap holds only those of the first name. */
  others: Map<Key, Subscribers> | undefined = undefined;
  /** The entry of `others` that was found last, to save a look-up. */
  recent: Subscribers | undefined = undefined;
  firstLink: SubscriberLink | undefined = undefined;
  lastLink: SubscriberLink | undefined = undefined;
  /**
   * Whether an observed write or read is running. A nested one, as through `super`, is not reported
   * again.
   */
  isWriting = false;
  isReading = false;
  /** The pending change into which further writes of the open batch are merged. */
  pendingChange: object | undefined = undefined;
  /** Detects changes of the value, if the attribute is derived. */
  watcher: { skipTo(value: unknown): void; stop(): void } | undefined = undefined;
  /** The sequence number of the last change. `link` uses it to tell which end changed later. */
  changedAt = 0;
  rounds = 0;
  countedIn = 0;
  /** How many listeners it has. */
  listenerCount = 0;
  /** Stopped listeners are removed in bulk, once they are half of the array. */
  #listeners = NO_LISTENERS as Listener[];
  /** Whether `listeners()` has handed the array out, so that it must be copied before a change. */
  #isShared = true;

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
    return this.#listeners;
  }

  addListener(listener: Listener): void {
    if (!this.#isShared) this.#listeners.push(listener);
    else
      this.#listeners =
        this.#listeners === NO_LISTENERS ? [listener] : [...this.#listeners, listener];
    this.#isShared = false;
    this.listenerCount++;
  }

  /** Call this after one of the listeners has stopped. */
  listenerStopped(): void {
    if (--this.listenerCount * 2 > this.#listeners.length) return;
    const left =
      this.listenerCount > 0 ? this.#listeners.filter(one => !one.isStopped) : NO_LISTENERS;
    this.#listeners = left as Listener[];
    this.#isShared = true;
    if (this.listenerCount > 0) return;
    this.watcher?.stop();
    this.watcher = undefined;
    this.release();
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

  /** Forgets this subscriber list if nobody is left in it. */
  release(): void {
    if (!this.#isEmpty()) return;
    if (context.isDelivering) return releaseLater(this);
    const first = subscribersByObject.get(this.object);
    if (!first) return;
    first.recent = undefined;
    if (first.others?.get(this.name) === this) first.others.delete(this.name);
    if (first.#isEmpty() && !first.others?.size) subscribersByObject.set(this.object, undefined);
  }

  #isEmpty(): boolean {
    const isIdle = !this.isWriting && !this.isReading && !this.pendingChange;
    return isIdle && this.listenerCount === 0 && !this.firstLink;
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
  if (first) (first.others ??= new Map()).set(name, subscribers);
  else subscribersByObject.set(object, subscribers);
  return subscribers;
}
