// When `restore` undoes a change in one item of a list, it keeps the other items, which a user
// interface may hold.

import { peek } from '../../core/reactivity/silent-reads.js';
import { liveValueOf } from '../../core/state/source.js';
import { getOrCreate, isObject } from '../../core/support/objects.js';
import type { PlanEntry } from '../plan/plan-entry.js';
import { planOf } from '../plan/plan.js';
import { isSavedAs, savedText } from '../transfer/serializer.js';
import { savedValue } from '../transfer/snapshot.js';

/**
 * Returns `given`, in which each item that equals the saved form of a present model is replaced by
 * that model.
 */
export function withKeptItems(self: object, entry: PlanEntry, given: unknown): unknown {
  if (!Array.isArray(given) || entry.attribute.traits.saveAs) return given;
  const current = peek(entry.get, self) as Iterable<unknown>;
  const saved = liveValueOf(current) && savedValue(entry, current);
  if (!Array.isArray(saved) || isSavedAs(saved, given)) return given;

  const models = new Map<string | undefined, unknown[]>();
  for (const [i, item] of [...[...current].entries()].reverse()) {
    const text = isObject(item) && planOf(item).saved.length > 0 && savedText(saved[i]);
    if (text) getOrCreate(models, text, () => []).push(item);
  }
  return given.map((data: unknown) => models.get(savedText(data))?.pop() ?? data);
}
