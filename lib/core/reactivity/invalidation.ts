// Consumers usually detect a change by comparing values. That misses a change made in place, a
// cache that is reset and a member that is redefined. For those, the source is invalidated.

import { attributesNamed } from '../descriptors/lookup.js';
import { clock, tick } from '../state/clock.js';
import { markWritten, type Source } from '../state/source.js';
import { HiddenSlot } from '../support/hidden-slot.js';
import type { Key } from '../support/keys.js';
import { chainOf, getOrCreate } from '../support/objects.js';

const invalidationTimes = new WeakMap<Source, HiddenSlot<number>>();
const exposedSources = new WeakSet<Source>();

/** The sources that consumers have read, of the attribute and of each one that it overrides. */
export function trackedSources(target: object, name: Key): Source[] {
  const all = attributesNamed(target, name).flatMap(({ traits }) => traits.sources ?? []);
  return [...new Set(all)].filter(source => source.isTracked);
}

/**
 * Marks as out of date every consumer that has read these sources on `target` or on a descendant of
 * it.
 */
export function invalidate(sources: readonly Source[], target: object): void {
  for (const source of sources) {
    source.invalidatedAt = tick();
    timesOf(source).set(target, clock.time);
  }
  for (const source of sources) {
    const { key } = timesOf(source);
    // A reactive Proxy, such as Vue's, notices an assignment but not `defineProperty`.
    if (exposedSources.has(source) && Object.hasOwn(target, key)) {
      Reflect.set(target, key, (source.invalidatedAt = tick()));
    }
    markWritten(source, target);
  }
}

/**
 * Reads the time of invalidation through `object`. If that is a reactive Proxy, such as Vue's, its
 * own watchers then hear of the next invalidation.
 */
export function exposeInvalidation(source: Source, object: object): void {
  exposedSources.add(source);
  Reflect.get(object, timesOf(source).key);
}

function timesOf(source: Source): HiddenSlot<number> {
  return getOrCreate(invalidationTimes, source, () => new HiddenSlot<number>(source.name));
}

export function isInvalidatedSince(time: number, source: Source, object: object): boolean {
  const times = invalidationTimes.get(source)!;
  return chainOf(object).some(link => (times.get(link) ?? 0) > time);
}

/** For `hooks.changing`: invalidates the sources that a member had before it was redefined. */
export function invalidateOnChange(target: object, name: Key): () => void {
  const sources = trackedSources(target, name);
  return () => invalidate(sources, target);
}
