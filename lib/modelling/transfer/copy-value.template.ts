import type { Key } from '../../core/support/keys.js';

/** Copies values of `self` into saved data. */
export type Copier = (self: object, data: Record<Key, unknown>) => void;

/**
 * Calls `earlier`, which copies the fields before this one, and then copies this field. V8 inlines a
 * chain of these into one function. `copyUnstored` takes over where the field stores no value.
 */
export default function copyValue(
  earlier: Copier | undefined,
  key: Key,
  isStored: (self: object) => boolean,
  get: (self: object) => unknown,
  save: ((value: unknown) => unknown) | null,
  copyUnstored: Copier,
): Copier {
  return (self, data) => {
    earlier?.(self, data);
    if (!isStored(self)) return copyUnstored(self, data);
    const value = get(self);
    data[key] = save === null || value === undefined ? value : save(value);
  };
}
