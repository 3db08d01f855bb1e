import type { Key } from '../../core/support/keys.js';

/** Copies values of `self` into saved data. */
export type Copier = (self: object, data: Record<Key, unknown>) => void;

/**
 * Calls `earlier`, which copies the fields before this one, and then copies this field. V8 inlines a
 * chain of these into one function. `copySlowly` takes over whenever `canCopyDirectly` says no.
 * An absent `save` is `null`, because V8 does not treat a captured `undefined` as a constant.
 */
export default function copyValue(
  earlier: Copier | undefined,
  key: Key,
  canCopyDirectly: (self: object) => boolean,
  get: (self: object) => unknown,
  save: ((value: unknown) => unknown) | null,
  copySlowly: Copier,
): Copier {
  return (self, data) => {
    earlier?.(self, data);
    if (!canCopyDirectly(self)) return copySlowly(self, data);
    const value = get(self);
    // The same as `savedValue` in snapshot.ts, which a template cannot import.
    data[key] = save === null || value === undefined ? value : save(value);
  };
}
