// Sources are what consumers depend on. A consumer is a derived value or an effect. This file
// imports nothing of them, so a program that has no consumer bundles none of their code.

import type { Key } from '../support/keys.js';
import { tick } from './clock.js';

/** One declared attribute. All objects that have the attribute share its source. */
export class Source {
  readonly name: Key;
  /**
   * The value to compare with a dependency's `seen`. For a derived attribute it is the `Result`. It
   * may run a hand-written getter, so call it untracked.
   */
  readonly currentValue: (object: object) => unknown;
  /** Whether any consumer has read it, on any object. Until then a write skips all bookkeeping. */
  isTracked = false;
  /** The clock at the last write, to any object. */
  writtenAt = 0;
  /** The clock at the last invalidation, on any object. See `invalidation.ts`. */
  invalidatedAt = 0;
  /**
   * Its index among the dependencies of the last consumer that read it, to detect a repeated read.
   */
  lastIndex = 0;
  /**
   * Wakes the consumers that subscribe to it on `object`. It is set when the first one subscribes.
   */
  wake: ((object: object, name: Key) => void) | undefined = undefined;

  constructor(name: Key, currentValue: (object: object) => unknown) {
    this.name = name;
    this.currentValue = currentValue;
  }

  /** For a source on an internal object, such as a live collection: the user's object and attribute, for errors. */
  attributeOf?(object: object): [object, Key];
}

/** One read by a consumer: the attribute, the object, and the value that it saw. */
export interface Dependency {
  readonly source: Source;
  readonly object: object;
  /** The cached result, if the attribute is derived. */
  readonly result: { readonly value: unknown } | undefined;
  seen: unknown;
}

/** What reads are reported to. Usually a `Consumer`. */
export interface Tracker {
  track(source: Source, object: object, seen: unknown, result?: Dependency['result']): Dependency;
}

/**
 * As a dependency's `seen`: every value counts as unchanged, and only an invalidation is a change.
 */
export const ANY_VALUE = /* @__PURE__ */ Symbol();

/** Call this after the attribute of `object` has been written. */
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
    // Count it as changed. The consumer then runs again, and gets the error itself.
    return false;
  }
}

/** A live collection gives its `LiveValue` under this key. */
export const LIVE = /* @__PURE__ */ Symbol('descry~live');

/** What the toolkit needs to know of a value that changes in place, such as a list of `listOf`. */
export interface LiveValue {
  /** Changes whenever the value does. */
  readonly version: number;
  /** Makes the running consumer depend on `version`. */
  trackReference(): void;
}

export function liveValueOf(value: unknown): LiveValue | undefined {
  return typeof value === 'object' ? (value as { [LIVE]?: LiveValue } | null)?.[LIVE] : undefined;
}
