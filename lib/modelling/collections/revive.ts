// A deep copy of an object, as lodash's `cloneDeep` makes, takes its fields along. Its collections are
// ordinary ones, neither checked nor tracked. Each is made live when it is first read.

import type { FieldStorage } from '../../core/fields/field-storage.js';
import { ownMember } from '../../core/support/objects.js';
import { type Declaration, liveOf } from './live-collection.js';
import type { Shape } from './writer.js';

/** Makes a live collection of an ordinary one, and of those inside it. Any other value stays as it is. */
export type Revive = (value: unknown, owner: object) => unknown;

export function reviver(declaration: Declaration, shape: Shape): Revive {
  const { revive } = declaration.items.traits;
  return (value, owner) => {
    const content = liveOf(value) ? undefined : shape.contentOf(value);
    if (!content) return value;
    const items = content.items.map(item => (revive ? revive(item, owner) : item));
    return new shape.LiveCollection(declaration, owner, { items, keys: content.keys }).view;
  };
}

/** Revives the value that `self` stores in `field`. Returns whether that has changed it. */
export function reviveField(self: object, { key }: FieldStorage, revive: Revive): boolean {
  const stored: unknown = ownMember(self, key)?.own.value;
  const value = revive(stored, self);
  try {
    // This is no write, so nothing is to hear of it. On a frozen object, `defineProperty` returns false.
    return value !== stored && Reflect.defineProperty(self, key, { value });
  } catch {
    // An Immer draft throws, and its collections must stay ordinary ones.
    return false;
  }
}
