// Consumers usually detect a change by comparing values. That misses a change made in place, a
// cache that is reset and a member that is redefined. For those, the source is invalidated.

import { attributesNamed } from '../descriptors/lookup.js';
import { clock, tick } from '../state/clock.js';
import { markWritten, type Source } from '../state/source.js';
import { HiddenSlot } from '../support/hidden-slot.js';
import type { Key } from '../support/keys.js';
import { chainOf, getOrCreate } from '../support/objects.js';

const invalidationTimes = new WeakMap<Source, HiddenSlot<number>>();
const shown = new WeakSet<Source>();

/** The tracked sources of every level of an attribute. */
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
    // A reactive Proxy notices only an assignment.
    if (shown.has(source) && Object.hasOwn(target, key)) {
      Reflect.set(target, key, (source.invalidatedAt = tick()));
    }
    markWritten(source, target);
  }
}

/** Lets `object`, if it is a reactive Proxy, tell its own watchers of the next invalidation. */
export function exposeInvalidation(source: Source, object: object): void {
  shown.add(source);
  Reflect.get(object, timesOf(source).key);
}

function timesOf(source: Source): HiddenSlot<number> {
  return getOrCreate(invalidationTimes, source, () => new HiddenSlot<number>(source.name));
}

export function isInvalidatedSince(time: number, source: Source, object: object): boolean {
  const times = invalidationTimes.get(source)!;
  return chainOf(object).some(link => (times.get(link) ?? 0) > time);
}

/** For `hooks.changing`. The sources are those from before the change. */
export function invalidateOnChange(target: object, name: Key): () => void {
  const sources = trackedSources(target, name);
  return () => invalidate(sources, target);
}
