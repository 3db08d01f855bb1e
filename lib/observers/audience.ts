// Who listens to what. Listeners are reached only from WeakMaps whose keys are the observed objects.

import { chainOf, obtain } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import type { Change } from './change.js';

export interface Subscription {
  /** Orders listeners by the time of their subscription. */
  readonly order: number;
  readonly hearsReads: boolean;
  /** Gone once the subscription has been stopped. */
  call: ((change: Change) => void) | undefined;
  /** Present if exclusive. Tells whether the listener still lasts. */
  excludes: (() => boolean) | undefined;
}

/**
 * One attribute's objects that have a single listener, each with that listener. To reach it by way of
 * its topic and audience would cost several cache misses.
 */
export type Index = WeakMap<object, (change: Change) => void>;

/** The subscriptions of one object to one topic. */
export class Audience {
  readonly #target: object;
  readonly #topic: Topic;
  readonly #members = new Set<Subscription>();
  #snapshot: readonly Subscription[] | undefined;
  #index: Index | undefined;

  constructor(target: object, topic: Topic) {
    this.#target = target;
    this.#topic = topic;
  }

  add(subscription: Subscription): void {
    this.#members.add(subscription);
    this.#changed();
  }

  remove(subscription: Subscription): void {
    this.#members.delete(subscription);
    this.#changed();
  }

  /** Never changed once given out, so a change that has to wait keeps the listeners that it had. */
  list(): readonly Subscription[] {
    return (this.#snapshot ??= [...this.#members]);
  }

  /** Puts a single listener in `index`, for as long as it stays single. */
  enter(index: Index): void {
    if (this.#members.size !== 1 || this.#index === index) return;
    this.#index?.delete(this.#target);
    this.#index = index.set(this.#target, this.list()[0]!.call!);
  }

  #changed(): void {
    this.#index?.delete(this.#target);
    this.#snapshot = this.#index = undefined;
    this.#topic.revision++;
  }
}

/** How many subscriptions there are to the instances and subclasses of one class. */
export interface Interest {
  /** Those to one name of one object. */
  narrow: number;
  /** The others, which take a search to find. */
  wide: number;
}

/** All that concerns one name. */
export class Topic {
  readonly audiences = new WeakMap<object, Audience>();
  /** By prototype. */
  readonly interest = new WeakMap<object, Interest>();
  /** Rises whenever a listener or a dependent cache comes or goes. */
  revision = 0;
  /** The objects whose write and read are being watched. A nested one, by `super`, is part of it. */
  writer: object | undefined;
  reader: object | undefined;
}

export const NOBODY: readonly Subscription[] = [];

/** The topic of listeners that named no attribute. */
export const everyName = /* @__PURE__ */ new Topic();

const topics = new Map<Key, Topic>();

export function topicOf(name: Key): Topic {
  return obtain(topics, name, () => new Topic());
}

/** The listeners for a change of `self`: class-wide ones from base to derived, then its own. */
export function listenersOf(self: object, topic: Topic): readonly Subscription[] {
  let found = NOBODY;
  // A static attribute changes for one class alone, so a base class hears nothing of it.
  for (const link of typeof self === 'function' ? [self] : chainOf(self)) {
    const here = listenersAt(link, topic);
    if (here.length === 0) continue;
    found = found.length === 0 ? here : here.concat(found);
    if (here.some(({ excludes }) => excludes?.())) break;
  }
  return found;
}

export function listenersAt(target: object, topic: Topic): readonly Subscription[] {
  const named = topic.audiences.get(target)?.list() ?? NOBODY;
  const unnamed = everyName.audiences.get(target)?.list() ?? NOBODY;
  if (unnamed.length === 0) return named;
  if (named.length === 0) return unnamed;
  return named.concat(unnamed).sort((a, b) => a.order - b.order);
}
