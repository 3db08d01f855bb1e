import { type AttributeError, attributeError } from '../errors/attribute-error.js';
import type { Key } from '../support/keys.js';

/** Each read-only view, with the object that it shows. */
export const viewTargets = new WeakMap<object, object>();

/** The object that `self` shows, or else `self`. */
export function unwrapView(self: object): object {
  return viewTargets.get(self) ?? self;
}

export function readonlyViewError(self: object, name: Key): AttributeError {
  return attributeError('readonly', self, name, 'cannot be changed through a read-only view');
}
