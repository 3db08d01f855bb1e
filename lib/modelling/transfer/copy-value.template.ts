import type { Key } from '../../core/support/keys.js';

/** Puts a field's value in `data`, if one is stored. Says whether it was. */
export default function copyValue(
  key: Key,
  isStored: (self: object) => boolean,
  get: (self: object) => unknown,
  save: ((value: unknown) => unknown) | null,
): (self: object, data: Record<Key, unknown>) => boolean {
  return (self, data) => {
    if (!isStored(self)) return false;
    const value = get(self);
    data[key] = save === null || value === undefined ? value : save(value);
    return true;
  };
}
