// Turns the changes of a derived attribute of one object into pending changes for its listeners.

import type { Attribute } from '../descriptors/lookup.js';
import { flush } from '../reactivity/delivery.js';
import { peek } from '../reactivity/silent-reads.js';
import type { Subscribers } from '../reactivity/subscribers.js';
import { Watcher } from '../reactivity/watcher.js';
import { liveValueOf } from '../state/source.js';
import type { Key } from '../support/keys.js';
import { getOrCreate } from '../support/objects.js';
import {
  type Baseline,
  baselineAt,
  dispatch,
  type Dispatcher,
  PendingChange,
  sequence,
} from './pending-change.js';

/**
 * Whether the value changes with other attributes: it is `computed`, a cache with `dependsOn`, or
 * an observable getter with no setter.
 */
export function isDerived({ layered, traits }: Attribute): boolean {
  if (traits.derivedGetter) return true;
  const hasOtherSource = !!traits.sources?.some(source => source !== traits.observable?.source);
  return !!traits.observable && !!layered.fget && !layered.fset && !hasOtherSource;
}

/** Cached so that all instances of a class share one. */
const dispatchers = new WeakMap<Attribute, Dispatcher>();

export function dispatcherOf(attribute: Attribute): Dispatcher {
  const { name, traits } = attribute;
  const read = traits.observable?.read ?? (self => (self as Record<Key, unknown>)[name]);
  return getOrCreate(dispatchers, attribute, () => ({ read, secret: !!traits.secret, dispatch }));
}

/** Watches the attribute for the listener that has just been added to `subscribers`. */
export function watchDerived(subscribers: Subscribers, attribute: Attribute): void {
  const watcher = (subscribers.watcher ??= new DerivedWatcher(subscribers, attribute));
  (watcher as DerivedWatcher).addListener();
  flush();
}

class DerivedWatcher extends Watcher {
  readonly #subscribers: Subscribers;
  readonly #dispatcher: Dispatcher;
  /**
   * Whether the attribute checks its own dependencies. Reading it is then the fastest test for a
   * change.
   */
  readonly #checksItself: boolean;
  /**
   * The value that the listeners last heard. A listener that subscribes while a change is pending
   * gets its own, later baseline.
   */
  #baseline: Baseline | undefined;
  #value: unknown;
  /** The version that the listeners last heard, if the value is a live collection. */
  #version: number | undefined;

  constructor(subscribers: Subscribers, attribute: Attribute) {
    super();
    this.#subscribers = subscribers;
    this.#dispatcher = dispatcherOf(attribute);
    this.#checksItself = attribute.layered.fget === attribute.traits.derivedGetter;
  }

  attributeToBlame(): readonly [object, Key] {
    return this.#subscribers.attributeToBlame();
  }

  /** Also records the time, which `link` needs if both of its ends have changed. */
  override wake(): void {
    this.#subscribers.changedAt = ++sequence.changes;
    super.wake();
  }

  /** The newest listener starts from the value as it is now. */
  addListener(): void {
    const baseline = this.#baseline;
    if (!baseline || !this.isUpToDate()) this.#read();
    if (baseline && Object.is(baseline.oldValue, this.#value)) return;
    this.#baseline = baselineAt(
      this.#value,
      baseline && { ...baseline, until: sequence.subscriptions - 1 },
    );
    if (baseline) this.wake();
    else this.#version = liveValueOf(this.#value)?.version;
  }

  /**
   * Call this when other code reports `value` to the listeners, so that the watcher does not repeat
   * it.
   */
  skipTo(value: unknown): void {
    this.#baseline = baselineAt((this.#value = value));
    this.#version = liveValueOf(value)?.version;
  }

  check(): void {
    if (this.#checksItself || !this.isUpToDate()) this.#read();
    const baseline = this.#baseline!;
    const subscribers = this.#subscribers;
    const value = this.#value;
    const version = liveValueOf(value)?.version;
    const isSame = Object.is(baseline.oldValue, value);
    const isForced = isSame && version !== this.#version;
    if (baseline.earlier === undefined && isSame && !isForced) return;
    this.skipTo(value);
    const pending = new PendingChange(
      subscribers,
      subscribers.listeners(),
      this.#dispatcher,
      baseline,
      value,
    );
    if (isForced) pending.forcedUntil = Infinity;
    // Watchers run only when no other change is pending, so this one needs no place in the queue.
    pending.run();
  }

  #read(): void {
    this.#value = this.runTracked(DerivedWatcher.#peek);
  }

  static #peek(watcher: DerivedWatcher): unknown {
    return peek(watcher.#dispatcher.read, watcher.#subscribers.object);
  }
}
