import type { Write } from '../core/protocol.js';

/** The slow paths of a slot. */
export interface SlotHooks {
  /** Whether every write must take `store`. */
  readonly diverted: boolean;
  store(self: object, value: unknown): void;
  /** The error to throw when the language refuses a write. */
  explain(self: object, error: unknown): unknown;
}

/** A template for `specialize`: reads and writes `self[key]`. */
export function slot(
  key: symbol,
  absent: (self: object) => unknown,
  journal: { readonly open: boolean },
  hooks: SlotHooks,
): [get: (self: object) => unknown, set: Write] {
  return [
    self => {
      const value = (self as Record<symbol, unknown>)[key];
      return value !== undefined || key in self ? value : absent(self);
    },
    (self, value) => {
      if (journal.open || hooks.diverted) return hooks.store(self, value);
      try {
        (self as Record<symbol, unknown>)[key] = value;
      } catch (error) {
        throw hooks.explain(self, error);
      }
    },
  ];
}
