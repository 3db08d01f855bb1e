// Decides whether a derived value or an effect is up to date. A consumer remembers each object,
// attribute and value that it read, and compares them once the clock has moved. Only an observed
// consumer subscribes to its sources, and only to be woken: a read never relies on that.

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

/** A consumer that others read in turn. */
export interface DerivedConsumer extends Consumer {
  readonly value: unknown;
  readonly isRunning: boolean;
  /** Its own consumers, while it is observed. */
  subscribers: Subscribers | undefined;
  /** Brings `value` up to date. */
  refresh(): void;
}

/** A dependency that its consumer keeps from one run to the next. */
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

export abstract class Consumer implements Tracker {
  /** In the order of reading. During a run, those from `trackedCount` on are left from the last one. */
  dependencies: DependencyLink[] = [];
  trackedCount = 0;
  /** How many observed consumers depend on it. A watcher counts itself. */
  observerCount = 0;

  /** Says that a source may have changed. */
  abstract wake(): void;

  track(
    source: Source,
    object: object,
    seen: unknown,
    result?: Dependency['result'],
  ): DependencyLink {
    if (typeof object === 'function' && result === undefined) this.#trackBaseClass(source, object);
    const { dependencies, trackedCount } = this;
    let dependency = dependencies[trackedCount];
    if (dependency === undefined || !matches(dependency, source, object, result)) {
      const repeated =
        source.lastIndex < trackedCount ? dependencies[source.lastIndex]! : undefined;
      if (repeated && repeated.seen !== ANY_VALUE && matches(repeated, source, object, result))
        return repeated;
      dependency = this.#insert(
        new DependencyLink(this, source, object, result as DerivedConsumer),
      );
    }
    dependency.seen = seen;
    dependency.checkedAt = clock.time;
    source.lastIndex = trackedCount;
    this.trackedCount = trackedCount + 1;
    return dependency;
  }

  /** Ends a run: drops the dependencies that it did not repeat. */
  dropUnusedDependencies(): void {
    const { dependencies, trackedCount } = this;
    while (dependencies.length > trackedCount) detach(dependencies.pop()!);
  }

  /**
   * Whether all is as it was seen. Derived sources are refreshed in order, up to the first change.
   */
  isUpToDate(): boolean {
    const { dependencies } = this;
    for (let i = 0; i < dependencies.length; i++) {
      const dependency = dependencies[i]!;
      const { source, object, result, seen, checkedAt } = dependency;
      if (source.invalidatedAt > checkedAt && isInvalidatedSince(checkedAt, source, object))
        return false;
      if (result !== undefined) {
        result.refresh();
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
    if (!dependency.source.isTracked) {
      dependency.source.isTracked = true;
      hooks.changing = invalidateOnChange;
    }
    if (this.observerCount > 0) attach(dependency);
    if (trackedCount < dependencies.length)
      dependencies[dependencies.length] = dependencies[trackedCount]!;
    // An empty array would grow to 17 places, and most consumers need few.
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

function matches(one: DependencyLink, source: Source, object: object, result: unknown): boolean {
  return one.source === source && one.object === object && one.result === result;
}

/** The deepest go first, so that a stack overflow leaves nothing observed that cannot be woken. */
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
  source.wake = wakeSubscribers;
  epoch.current++;
}

function detach(dependency: DependencyLink): void {
  const { subscribers, result } = dependency;
  if (subscribers === undefined) return;
  subscribers.removeLink(dependency);
  dependency.subscribers = dependency.previous = dependency.next = undefined;
  if (result !== undefined && --result.observerCount === 0) {
    result.subscribers = undefined;
    for (const further of result.dependencies) detach(further);
  }
  subscribers.release();
}

function wakeSubscribers(object: object, name: Key): void {
  const subscribers = findSubscribers(object, name);
  if (subscribers?.firstLink === undefined) return;
  try {
    subscribers.wakeConsumers();
  } catch (error) {
    // The stack ran out, so some that count as woken have not passed it on.
    epoch.current++;
    throw error;
  }
  flush();
}
