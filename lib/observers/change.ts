import type { Key } from '../core/protocol.js';

/** What happened to an attribute. */
export type ChangeType = 'set' | 'delete' | 'get';

/** What a listener is told. All listeners get the same object. */
export interface Change<T = unknown, Self = object, Name extends Key = Key> {
  readonly type: ChangeType;
  readonly object: Self;
  readonly name: Name;
  /** `undefined` where the attribute had no value, and for an `immediate` call. */
  readonly oldValue: T | undefined;
  readonly value: T;
}

/** Changes that count even though their two values look the same. */
export const forced = new WeakSet<Change>();

export function force(change: Change): Change {
  forced.add(change);
  return change;
}

/** A secret attribute's change, fit to be seen. */
export function redact(change: Change): Change {
  return force({ ...change, oldValue: undefined, value: undefined });
}
