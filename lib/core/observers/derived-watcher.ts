// Turns the changes of a derived attribute of one object into pending changes for its listeners.

import type { Attribute } from '../descriptors/lookup.js';
import { attributeOf } from '../descriptors/per-class.js';
import type { DerivedConsumer } from '../reactivity/consumer.js';
import { flush } from '../reactivity/delivery.js';
import { peek } from '../reactivity/silent-reads.js';
import type { Subscribers } from '../reactivity/subscribers.js';
import { Watcher } from '../reactivity/watcher.js';
import { clock } from '../state/clock.js';
import { liveValueOf } from '../state/source.js';
import type { Key } from '../support/keys.js';
import { getOrCreate } from '../support/objects.js';
import {
  type Baseline,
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
  /** Whether the attribute had no layers over its getter at the last read, so that its result is its value. */
  #isBare = false;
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
    this.#baseline = {
      oldValue: this.#value,
      earlier: baseline && { ...baseline, until: sequence.subscriptions - 1 },
    };
    if (baseline) this.wake();
    else this.#version = liveValueOf(this.#value)?.version;
  }

  /**
   * Call this when other code reports `value` to the listeners, so that the watcher does not repeat
   * it.
   */
  skipTo(value: unknown): void {
    this.#value = value;
    this.#baseline = { oldValue: value, earlier: undefined };
    this.#version = liveValueOf(value)?.version;
  }

  check(): void {
    if (this.#isBare ? !this.#takeFromResult() : !this.isUpToDate()) this.#read();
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
      baseline.oldValue,
      value,
    );
    pending.earlier = baseline.earlier;
    if (isForced) pending.forcedUntil = Infinity;
    // Watchers run only when no other change is pending, so this one needs no place in the queue.
    pending.run();
  }

  /**
   * Refreshes the attribute's result and takes its value, which is faster than a tracked read. Returns false
   * where that read is needed: after an invalidation, and for an error or a live collection.
   */
  #takeFromResult(): boolean {
    const dependency = this.dependencies.length === 1 ? this.dependencies[0]! : undefined;
    if (!dependency?.result || dependency.source.invalidatedAt > dependency.checkedAt) return false;
    const { result } = dependency;
    peek(refresh, result);
    if (result.readyAt !== clock.time || liveValueOf(result.value)) return false;
    this.#value = dependency.seen = result.value;
    dependency.checkedAt = clock.time;
    return true;
  }

  #read(): void {
    const attribute = attributeOf(this.#subscribers.object, this.#subscribers.name);
    const getter = attribute?.traits.derivedGetter;
    this.#isBare = getter !== undefined && getter === attribute!.layered.fget;
    this.#value = this.runTracked(DerivedWatcher.#peek);
  }

  static #peek(watcher: DerivedWatcher): unknown {
    return peek(watcher.#dispatcher.read, watcher.#subscribers.object);
  }
}

function refresh(result: object): void {
  (result as DerivedConsumer).refresh();
}
