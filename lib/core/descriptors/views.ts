import { type AttributeError, impossible } from '../errors/attribute-error.js';
import type { Key } from './protocol.js';

/** Each read-only view, with the object that it shows. */
export const views = new WeakMap<object, object>();

/** The object that `self` shows, or else `self`. */
export function behindView(self: object): object {
  return views.get(self) ?? self;
}

export function throughView(self: object, name: Key): AttributeError {
  return impossible('readonly', self, name, 'cannot be changed through a read-only view');
}
