// Marks a write as an initial value: an initializer, a default, or a value given to `create`. Such a
// write passes the same layers as any other. But `readonly` allows it, and no listener hears it.

import type { Key } from '../support/keys.js';

/**
 * The attribute that is getting an initial value. If its layers write other attributes, those
 * writes are ordinary.
 */
export interface InitialWrite {
  readonly object: object | undefined;
  readonly name: Key | undefined;
}

const state: { object: object | undefined; name: Key | undefined } = {
  object: undefined,
  name: undefined,
};

/** An object, so that generated code can use the mark without a call. */
export const initialWrite: InitialWrite = state;

/** Calls `set(self, value)` with the attribute `name` of `self` marked. */
export function writeInitial(
  set: (self: object, value: unknown) => void,
  self: object,
  name: Key,
  value: unknown,
): void {
  const { object: outerObject, name: outerName } = state;
  state.object = self;
  state.name = name;
  try {
    set(self, value);
  } finally {
    state.object = outerObject;
    state.name = outerName;
  }
}

/**
 * Sets the mark, for a load that writes many attributes and cannot afford the stack frame of
 * `writeInitial`. The caller must put the earlier mark back in a `finally`.
 */
export function markInitial(object: object | undefined, name: Key | undefined): void {
  state.object = object;
  state.name = name;
}
