// When `restore` undoes a change in one item of a collection, it keeps the other items, which a user
// interface may hold.

import { peek } from '../../core/reactivity/silent-reads.js';
import { liveValueOf } from '../../core/state/source.js';
import { getOrCreate, isObject, isPlainObject } from '../../core/support/objects.js';
import type { PlanEntry } from '../plan/plan-entry.js';
import { planOf } from '../plan/plan.js';
import { isSavedAs } from '../transfer/saved-as.js';
import { savedText } from '../transfer/serializer.js';
import { type Data, savedValue } from '../transfer/snapshot.js';

/**
 * Returns `given`, in which each item that equals the saved form of a present model is replaced by
 * that model. That holds for inner collections too.
 */
export function withKeptItems(self: object, entry: PlanEntry, given: unknown): unknown {
  if (!isObject(given) || entry.attribute.traits.saveAs) return given;
  const current = peek(entry.get, self);
  if (!liveValueOf(current)) return given;
  const saved = savedValue(entry, current);
  return isSavedAs(saved, given) ? given : keep(current, saved, given);
}

/**
 * Returns `given`, with the unchanged models of `current` in place of their data. `saved` is the saved
 * form of `current`.
 */
function keep(current: unknown, saved: unknown, given: unknown): unknown {
  if (!liveValueOf(current)) return hasFields(current) && isSavedAs(saved, given) ? current : given;
  if (current instanceof Map)
    return isPlainObject(saved) && isPlainObject(given) ? keepByKey(current, saved, given) : given;
  const items = [...(current as Iterable<unknown>)];
  return Array.isArray(saved) && Array.isArray(given) ? keepByContent(items, saved, given) : given;
}

function keepByKey(current: ReadonlyMap<string, unknown>, saved: Data, given: Data): Data {
  return Object.fromEntries(
    Object.entries(given).map(([key, data]) => [key, keep(current.get(key), saved[key], data)]),
  );
}

/**
 * Items may have moved, so they are matched by their JSON. An inner collection that differs is matched
 * by its index.
 */
function keepByContent(
  items: readonly unknown[],
  saved: readonly unknown[],
  given: readonly unknown[],
): unknown[] {
  const indexes = new Map<string | undefined, number[]>();
  for (let i = items.length - 1; i >= 0; i--) {
    const text = (liveValueOf(items[i]) || hasFields(items[i])) && savedText(saved[i]);
    if (text) getOrCreate(indexes, text, () => []).push(i);
  }
  if (indexes.size === 0) return [...given];
  const matches = given.map(data => indexes.get(savedText(data))?.pop());
  const taken = new Set(matches);
  return given.map((data, i) => {
    const match = matches[i] ?? (taken.has(i) ? undefined : i);
    return match === undefined ? data : keep(items[match], saved[match], data);
  });
}

function hasFields(item: unknown): boolean {
  return isObject(item) && planOf(item).saved.length > 0;
}
