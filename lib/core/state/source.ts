// What derived values and effects depend on. A source knows nothing of its consumers unless they are
// observed, and a program that has no consumer bundles none of their code.

import type { Key } from '../support/keys.js';
import { tick } from './clock.js';

/** One declared attribute, for all objects that have it. */
export class Source {
  readonly name: Key;
  /** The value that a consumer of `object` would see now. It adds no dependency. */
  readonly currentValue: (object: object) => unknown;
  /** Whether any consumer has seen it, on any object. Until then a write has nobody to tell. */
  isTracked = false;
  /** The clock at the last write, to any object. */
  writtenAt = 0;
  /** The clock at the last change that no value shows, on any object. */
  invalidatedAt = 0;
  /** Where the last consumer listed it, so that a repeated read is found at once. */
  lastIndex = 0;
  /** Wakes the observed consumers of one object. Absent until there has been one. */
  wake: ((object: object, name: Key) => void) | undefined = undefined;

  constructor(name: Key, currentValue: (object: object) => unknown) {
    this.name = name;
    this.currentValue = currentValue;
  }
}

/** One read by a consumer: the attribute, the object, and the value that it saw. */
export interface Dependency {
  readonly source: Source;
  readonly object: object;
  /** What keeps the value, if that is derived. */
  readonly result: { readonly value: unknown } | undefined;
  seen: unknown;
}

/** What reads are reported to. Usually a `Consumer`. */
export interface Tracker {
  track(source: Source, object: object, seen: unknown, result?: Dependency['result']): Dependency;
}

/** Seen by a consumer that does not depend on the value. */
export const ANY_VALUE = /* @__PURE__ */ Symbol();

/** Says that the attribute of `object` has been written. */
export function markWritten(source: Source, object: object): void {
  source.writtenAt = tick();
  source.wake?.(object, source.name);
}

/** Whether the value is still the one that was seen. No derived value is computed to find out. */
export function isUnchanged({ source, object, result, seen }: Dependency): boolean {
  try {
    return (
      seen === ANY_VALUE || Object.is(seen, result ? result.value : source.currentValue(object))
    );
  } catch {
    // The consumer will meet the error itself.
    return false;
  }
}

/** The key under which a value that changes in place, as a live collection does, says so. */
export const LIVE = /* @__PURE__ */ Symbol('descry~live');

/** A value that changes in place. */
export interface LiveValue {
  /** Moves with each change. */
  readonly version: number;
  /** Makes the consumer depend on it. */
  trackReference(): void;
}

export function liveValueOf(value: unknown): LiveValue | undefined {
  return typeof value === 'object' ? (value as { [LIVE]?: LiveValue } | null)?.[LIVE] : undefined;
}
