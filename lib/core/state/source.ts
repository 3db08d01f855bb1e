// What derived values and effects depend on. A source knows nothing of its readers unless they are
// observed, and a program that has no reader bundles none of their code.

import { now } from './context.js';
import type { Key } from '../descriptors/protocol.js';

/** One declared attribute, for all objects that have it. */
export class Source {
  readonly name: Key;
  /** The value that a reader of `object` would see now. It adds no dependency. */
  readonly current: (object: object) => unknown;
  /** Whether any reader has seen it, on any object. Until then a write has nobody to tell. */
  tracked = false;
  /** The clock at the last write, to any object. */
  writtenAt = 0;
  /** The clock at the last change that no value shows, on any object. */
  stampedAt = 0;
  /** Where the last reader listed it, so that a repeated read is found at once. */
  position = 0;
  /** Wakes the observed readers of one object. Absent until there has been one. */
  wake: ((object: object, name: Key) => void) | undefined = undefined;

  constructor(name: Key, current: (object: object) => unknown) {
    this.name = name;
    this.current = current;
  }
}

/** One read: the attribute, the object, and the value that was seen. */
export interface Sighting {
  readonly source: Source;
  readonly object: object;
  /** What keeps the value, if that is derived. */
  readonly result: { readonly value: unknown } | undefined;
  seen: unknown;
}

/** Whatever is told of reads. */
export interface Tracker {
  saw(source: Source, object: object, seen: unknown, result?: Sighting['result']): Sighting;
}

/** Seen by a reader that does not depend on the value. */
export const ANY_VALUE = /* @__PURE__ */ Symbol();

/** Says that the attribute of `object` has been written. */
export function touch(source: Source, object: object): void {
  source.writtenAt = ++now.clock;
  source.wake?.(object, source.name);
}

/** Whether the value is still the one that was seen. No derived value is computed to find out. */
export function looksSame({ source, object, result, seen }: Sighting): boolean {
  try {
    return seen === ANY_VALUE || Object.is(seen, result ? result.value : source.current(object));
  } catch {
    // The reader will meet the error itself.
    return false;
  }
}

/** The key under which a value that changes in place, as a live collection does, says so. */
export const LIVE = /* @__PURE__ */ Symbol('descry~live');

/** A value that changes in place. */
export interface Changing {
  /** Moves with each change. */
  readonly version: number;
  /** Makes the reader depend on it. */
  handOut(): void;
}

export function changingOf(value: unknown): Changing | undefined {
  return typeof value === 'object' ? (value as { [LIVE]?: Changing } | null)?.[LIVE] : undefined;
}
