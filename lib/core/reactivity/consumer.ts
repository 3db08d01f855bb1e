// Decides whether a derived value or an effect is up to date. A consumer remembers each object,
// attribute and value that it read, and compares them once the clock has moved. Only an observed
// consumer subscribes to its sources, and only to be woken. A read relies on that only where
// `derived/reliable-writes.ts` shows that it can.

import { clock } from '../state/clock.js';
import { hooks } from '../state/revision.js';
import {
  ANY_VALUE,
  type Dependency,
  isUnchanged,
  type Source,
  type Tracker,
} from '../state/source.js';
import type { Key } from '../support/keys.js';
import { parentOf } from '../support/objects.js';
import { epoch, flush } from './delivery.js';
import { invalidateOnChange, isInvalidatedSince } from './invalidation.js';
import {
  findSubscribers,
  getOrCreateSubscribers,
  type SubscriberLink,
  type Subscribers,
} from './subscribers.js';

/** The result of a derived attribute: a consumer that is also read by other consumers. */
export interface DerivedConsumer extends Consumer {
  readonly value: unknown;
  /** The time at which `value` was last known to be up to date, and to be no error. */
  readonly readyAt: number;
  readonly isRunning: boolean;
  /** The consumers that subscribe to it, while it is observed. */
  subscribers: Subscribers | undefined;
  /**
   * False if it has been observed since its last check, and nothing can have changed it since. This then
   * marks it as up to date.
   */
  needsCheck(): boolean;
  /** Brings `value` up to date. */
  refresh(): void;
}

/**
 * A dependency, which is also the consumer's link in the source's subscribers while the consumer is
 * observed. The next run reuses it.
 */
export class DependencyLink implements Dependency, SubscriberLink {
  readonly consumer: Consumer;
  readonly source: Source;
  readonly object: object;
  readonly result: DerivedConsumer | undefined;
  seen: unknown = undefined;
  /** The clock when `seen` was last known to be right. */
  checkedAt = 0;
  subscribers: Subscribers | undefined = undefined;
  previous: SubscriberLink | undefined = undefined;
  next: SubscriberLink | undefined = undefined;

  constructor(
    consumer: Consumer,
    source: Source,
    object: object,
    result: DerivedConsumer | undefined,
  ) {
    this.consumer = consumer;
    this.source = source;
    this.object = object;
    this.result = result;
  }
}

/**
 * Something that depends on what it reads: the result of a derived attribute, or a watcher. It is
 * observed if it is a watcher, or if an observed consumer depends on it.
 */
export abstract class Consumer implements Tracker {
  /**
   * In the order of reading. During a run, those from `trackedCount` on are left over from the last
   * run.
   */
  dependencies: DependencyLink[] = [];
  trackedCount = 0;
  /** How many observed consumers depend on it. A watcher counts itself. */
  observerCount = 0;

  /** Called when a source may have changed. Only an observed consumer is woken. */
  abstract wake(): void;

  /** Called when it has subscribed to one of its dependencies. */
  onSubscribe?(dependency: DependencyLink): void;

  track(
    source: Source,
    object: object,
    seen: unknown,
    result?: Dependency['result'],
  ): DependencyLink {
    if (typeof object === 'function' && result === undefined) this.#trackBaseClass(source, object);
    const next = this.dependencies[this.trackedCount];
    // A run usually reads what the last one read, in the same order.
    return next !== undefined && matches(next, source, object, result)
      ? this.#advance(next, seen)
      : this.#trackUnexpected(source, object, seen, result);
  }

  #trackUnexpected(
    source: Source,
    object: object,
    seen: unknown,
    result: Dependency['result'],
  ): DependencyLink {
    const { lastIndex } = source;
    const repeated = lastIndex < this.trackedCount ? this.dependencies[lastIndex]! : undefined;
    if (repeated && repeated.seen !== ANY_VALUE && matches(repeated, source, object, result))
      return repeated;
    return this.#advance(
      this.#insert(new DependencyLink(this, source, object, result as DerivedConsumer)),
      seen,
    );
  }

  #advance(dependency: DependencyLink, seen: unknown): DependencyLink {
    dependency.seen = seen;
    dependency.checkedAt = clock.time;
    dependency.source.lastIndex = this.trackedCount++;
    return dependency;
  }

  /** Ends a run: drops the dependencies that it did not repeat. */
  dropUnusedDependencies(): void {
    const { dependencies, trackedCount } = this;
    while (dependencies.length > trackedCount) detach(dependencies.pop()!);
  }

  /**
   * Whether every dependency still has the value that was read. Derived dependencies are refreshed
   * in order, up to the first change.
   */
  isUpToDate(): boolean {
    const { dependencies } = this;
    for (let i = 0; i < dependencies.length; i++) {
      const dependency = dependencies[i]!;
      const { source, object, result, seen, checkedAt } = dependency;
      if (source.invalidatedAt > checkedAt && isInvalidatedSince(checkedAt, source, object))
        return false;
      if (result !== undefined) {
        if (result.needsCheck()) result.refresh();
        // One that is still running is part of a cycle, which a new run will report.
        if (result.isRunning || !Object.is(seen, result.value)) return false;
      } else if (source.writtenAt <= checkedAt) continue;
      else if (!isUnchanged(dependency)) return false;
      dependency.checkedAt = clock.time;
    }
    return true;
  }

  #insert(dependency: DependencyLink): DependencyLink {
    const { dependencies, trackedCount } = this;
    if (!dependency.source.isTracked) startTracking(dependency.source);
    if (this.observerCount > 0) attach(dependency);
    if (trackedCount < dependencies.length)
      dependencies[dependencies.length] = dependencies[trackedCount]!;
    // V8 grows an empty array to 17 elements at once, and most consumers need only a few.
    if (dependencies.length === 0) this.dependencies = [dependency];
    else dependencies[trackedCount] = dependency;
    return dependency;
  }

  /** A class reads a static field from its bases, so their writes must wake it too. */
  #trackBaseClass(source: Source, type: object): void {
    const base = parentOf(type);
    if (base && Object.hasOwn(base, 'prototype')) this.track(source, base, ANY_VALUE);
  }
}

/** From now on, each write of the source does its bookkeeping, on any object. */
export function startTracking(source: Source): void {
  source.isTracked = true;
  hooks.changing = invalidateOnChange;
}

function matches(one: DependencyLink, source: Source, object: object, result: unknown): boolean {
  return one.source === source && one.object === object && one.result === result;
}

/**
 * Subscribes a consumer to one source. A derived source that becomes observed subscribes to its own
 * sources first, so that a stack overflow cannot leave it observed but never woken.
 */
function attach(dependency: DependencyLink): void {
  const { source, object, result } = dependency;
  if (result !== undefined && result.observerCount++ === 0) {
    try {
      for (const further of result.dependencies) if (!further.subscribers) attach(further);
    } catch (error) {
      result.observerCount--;
      throw error;
    }
  }
  const subscribers = getOrCreateSubscribers(object, source.name);
  subscribers.addLink(dependency);
  dependency.subscribers = subscribers;
  if (result !== undefined) result.subscribers = subscribers;
  source.wake ??= wakeSubscribers;
  epoch.current++;
  dependency.consumer.onSubscribe?.(dependency);
}

/** Undoes `attach`. */
function detach(dependency: DependencyLink): void {
  const { subscribers, result } = dependency;
  if (subscribers === undefined) return;
  subscribers.removeLink(dependency);
  dependency.subscribers = dependency.previous = dependency.next = undefined;
  if (result !== undefined && --result.observerCount === 0) {
    result.subscribers = undefined;
    for (const further of result.dependencies) detach(further);
  }
}

export function wakeSubscribers(object: object, name: Key): void {
  const subscribers = findSubscribers(object, name);
  if (subscribers?.firstLink === undefined) return;
  wakeAll(subscribers);
  flush();
}

export function wakeAll(subscribers: Subscribers): void {
  try {
    subscribers.wakeConsumers();
  } catch (error) {
    // After a stack overflow, some results are marked as woken but have not woken their dependents.
    // A new epoch clears the marks.
    epoch.current++;
    throw error;
  }
}
