// The one mechanism that decides whether something derived still holds. A reader remembers each
// object, attribute and value that it saw, and compares them once the clock has moved. Sources
// point back only while it is observed, and only to wake it: no read relies on having been told.

import { now } from '../state/context.js';
import { parentOf } from '../support/objects.js';
import type { Key } from '../descriptors/protocol.js';
import { hooks } from '../state/revision.js';
import { ANY_VALUE, looksSame, type Sighting, type Source, type Tracker } from '../state/source.js';
import { type Audience, findAudience, type Follower, obtainAudience } from './subscribers.js';
import { flush, wave } from './delivery.js';
import { isStampedSince, stampRedefinition } from './invalidation.js';

/** A reader that others read in turn. */
export interface Derived extends Reader {
  readonly value: unknown;
  readonly isRunning: boolean;
  /** Its own readers, while it is observed. */
  audience: Audience | undefined;
  /** Brings `value` up to date. */
  refresh(): void;
}

/** A sighting that its reader keeps from one run to the next. */
export class Dependency implements Sighting, Follower {
  readonly reader: Reader;
  readonly source: Source;
  readonly object: object;
  readonly result: Derived | undefined;
  seen: unknown = undefined;
  /** The clock when `seen` was last known to be right. */
  at = 0;
  audience: Audience | undefined = undefined;
  previous: Follower | undefined = undefined;
  next: Follower | undefined = undefined;

  constructor(reader: Reader, source: Source, object: object, result: Derived | undefined) {
    this.reader = reader;
    this.source = source;
    this.object = object;
    this.result = result;
  }
}

export abstract class Reader implements Tracker {
  /** In the order of reading. During a run, those from `count` on are left from the last one. */
  dependencies: Dependency[] = [];
  count = 0;
  /** How many observed readers depend on it. A watcher counts itself. */
  observers = 0;

  /** Says that a source may have changed. */
  abstract wake(): void;

  saw(source: Source, object: object, seen: unknown, result?: Sighting['result']): Dependency {
    if (typeof object === 'function' && result === undefined) this.#sawBase(source, object);
    const { dependencies, count } = this;
    let dependency = dependencies[count];
    if (dependency === undefined || !matches(dependency, source, object, result)) {
      const repeated = source.position < count ? dependencies[source.position]! : undefined;
      if (repeated && repeated.seen !== ANY_VALUE && matches(repeated, source, object, result))
        return repeated;
      dependency = this.#insert(new Dependency(this, source, object, result as Derived));
    }
    dependency.seen = seen;
    dependency.at = now.clock;
    source.position = count;
    this.count = count + 1;
    return dependency;
  }

  /** Ends a run: drops the dependencies that it did not repeat. */
  trim(): void {
    const { dependencies, count } = this;
    while (dependencies.length > count) detach(dependencies.pop()!);
  }

  /**
   * Whether all is as it was seen. Derived sources are refreshed in order, up to the first change.
   */
  holds(): boolean {
    const { dependencies } = this;
    for (let i = 0; i < dependencies.length; i++) {
      const dependency = dependencies[i]!;
      const { source, object, result, seen, at } = dependency;
      if (source.stampedAt > at && isStampedSince(at, source, object)) return false;
      if (result !== undefined) {
        result.refresh();
        // One that is still running is part of a cycle, which a new run will report.
        if (result.isRunning || !Object.is(seen, result.value)) return false;
      } else if (source.writtenAt <= at) continue;
      else if (!looksSame(dependency)) return false;
      dependency.at = now.clock;
    }
    return true;
  }

  #insert(dependency: Dependency): Dependency {
    const { dependencies, count } = this;
    if (!dependency.source.tracked) {
      dependency.source.tracked = true;
      hooks.changing = stampRedefinition;
    }
    if (this.observers > 0) attach(dependency);
    if (count < dependencies.length) dependencies[dependencies.length] = dependencies[count]!;
    // An empty array would grow to 17 places, and most readers need few.
    if (dependencies.length === 0) this.dependencies = [dependency];
    else dependencies[count] = dependency;
    return dependency;
  }

  /** A class reads a static field from its bases, so their writes must wake it too. */
  #sawBase(source: Source, type: object): void {
    const base = parentOf(type);
    if (base && Object.hasOwn(base, 'prototype')) this.saw(source, base, ANY_VALUE);
  }
}

function matches(one: Dependency, source: Source, object: object, result: unknown): boolean {
  return one.source === source && one.object === object && one.result === result;
}

/** The deepest go first, so that a stack overflow leaves nothing observed that cannot be woken. */
function attach(dependency: Dependency): void {
  const { source, object, result } = dependency;
  if (result !== undefined && result.observers++ === 0) {
    try {
      for (const further of result.dependencies) if (!further.audience) attach(further);
    } catch (error) {
      result.observers--;
      throw error;
    }
  }
  const audience = obtainAudience(object, source.name);
  audience.follow(dependency);
  dependency.audience = audience;
  if (result !== undefined) result.audience = audience;
  source.wake = wakeReaders;
  wave.current++;
}

function detach(dependency: Dependency): void {
  const { audience, result } = dependency;
  if (audience === undefined) return;
  audience.unfollow(dependency);
  dependency.audience = dependency.previous = dependency.next = undefined;
  if (result !== undefined && --result.observers === 0) {
    result.audience = undefined;
    for (const further of result.dependencies) detach(further);
  }
  audience.release();
}

function wakeReaders(object: object, name: Key): void {
  const audience = findAudience(object, name);
  if (audience?.firstFollower === undefined) return;
  try {
    audience.wakeFollowers();
  } catch (error) {
    // The stack ran out, so some that count as woken have not passed it on.
    wave.current++;
    throw error;
  }
  flush();
}
