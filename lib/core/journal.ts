// Rollback. Whatever changes state records how to put it back, so a rollback passes through no
// layer: no converter runs again, and no validator can refuse it.

import { isValueKey } from './keys.js';
import { ownMember, restoreOwn } from './objects.js';
import type { Key } from './protocol.js';

interface Entry {
  readonly self: object | undefined;
  readonly undo: () => void;
}

/** The one flag that a field's write tests. */
export const journal = { open: false };

let entries: Entry[] = [];

/**
 * Whether each object that was written had stored values beforehand. One that had none may have
 * been constructed meanwhile, by a converter for instance, and a rollback would gut it.
 */
let existed = new Map<object, boolean>();

/** Notes how to undo a change to `self` that is about to be made. With no `self`, always undone. */
export function record(self: object | undefined, undo: () => void): void {
  if (!journal.open) return;
  if (self && !existed.has(self)) {
    existed.set(self, Object.getOwnPropertySymbols(self).some(isValueKey));
  }
  entries.push({ self, undo });
}

/** Notes the present state of one own property, or its absence. */
export function recordOwn(self: object, key: Key): void {
  if (!journal.open) return;
  const own = ownMember(self, key)?.own;
  record(self, () => restoreOwn(self, key, own));
}

/** Runs `change` on `subject`. If it throws, all that it recorded is undone, latest first. */
export function atomically(subject: object, change: () => void): void {
  const nested = journal.open;
  const outerEntries = entries;
  const outerExisted = existed;
  if (!nested) {
    entries = [];
    existed = new Map([[subject, true]]);
  }
  const start = entries.length;
  journal.open = true;
  try {
    change();
  } catch (error) {
    journal.open = false;
    for (const { self, undo } of entries.splice(start).reverse()) {
      if (!self || self === subject || existed.get(self)) undo();
    }
    throw error;
  } finally {
    journal.open = nested;
    entries = outerEntries;
    existed = outerExisted;
  }
}
