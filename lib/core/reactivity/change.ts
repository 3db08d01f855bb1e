import type { Key } from '../support/keys.js';

/** What happened to an attribute. */
export type ChangeType = 'set' | 'delete' | 'get';

/** What a listener is told. Listeners that hear the same change get the same object. */
export interface Change<T = unknown, Self = object, Name extends Key = Key> {
  readonly type: ChangeType;
  readonly object: Self;
  readonly name: Name;
  /** `undefined` where the attribute had no value, and for an `immediate` call. */
  readonly oldValue: T | undefined;
  readonly value: T;
}

/** The change without its values, for a `writeOnly` attribute. */
export function redact(change: Change): Change {
  return { ...change, oldValue: undefined, value: undefined };
}
