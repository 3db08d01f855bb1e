// Changes that no value shows: one made in place, a cache that is reset, a member that is
// redefined.

import { attributesNamed } from '../descriptors/lookup.js';
import { now } from '../state/context.js';
import { chainOf, obtain } from '../support/objects.js';
import type { Key } from '../descriptors/protocol.js';
import { Scratch } from '../support/hidden-slot.js';
import { type Source, touch } from '../state/source.js';

const stamps = new WeakMap<Source, Scratch<number>>();
const shown = new WeakSet<Source>();

/** The tracked sources of every level of an attribute. */
export function trackedSources(target: object, name: Key): Source[] {
  const all = attributesNamed(target, name).flatMap(({ traits }) => traits.sources ?? []);
  return [...new Set(all)].filter(source => source.tracked);
}

/** Puts all who have read these sources, on `target` or on an heir of it, out of date. */
export function stamp(sources: readonly Source[], target: object): void {
  for (const source of sources) {
    source.stampedAt = ++now.clock;
    stampsOf(source).set(target, now.clock);
  }
  for (const source of sources) {
    const { key } = stampsOf(source);
    // A reactive Proxy notices only an assignment.
    if (shown.has(source) && Object.hasOwn(target, key)) {
      Reflect.set(target, key, (source.stampedAt = ++now.clock));
    }
    touch(source, target);
  }
}

/** Lets `object`, if it is a reactive Proxy, tell its own watchers of the next stamp. */
export function showStamp(source: Source, object: object): void {
  shown.add(source);
  Reflect.get(object, stampsOf(source).key);
}

function stampsOf(source: Source): Scratch<number> {
  return obtain(stamps, source, () => new Scratch<number>(source.name));
}

export function isStampedSince(time: number, source: Source, object: object): boolean {
  const times = stamps.get(source)!;
  return chainOf(object).some(link => (times.get(link) ?? 0) > time);
}

/** For `hooks.changing`. The sources are those from before the change. */
export function stampRedefinition(target: object, name: Key): () => void {
  const sources = trackedSources(target, name);
  return () => stamp(sources, target);
}
