import { type AttributeError, impossible } from './attribute-error.js';
import type { Key } from './protocol.js';

/** Objects that show another one and must never change it, each with the one that it shows. */
export const standIns = new WeakMap<object, object>();

/** The object that `self` shows, or else `self`. */
export function sourceOf(self: object): object {
  return standIns.get(self) ?? self;
}

export function throughStandIn(self: object, name: Key): AttributeError {
  return impossible('readonly', self, name, 'cannot be changed through a read-only view');
}
