// Copies one level of an object into plain data, for `toObject` and for saving.

import { specialize } from '../../core/codegen.js';
import { findAttribute, HIDDEN_MESSAGE } from '../../core/descriptors/lookup.js';
import { unwrapView } from '../../core/descriptors/views.js';
import { attributeError } from '../../core/errors/attribute-error.js';
import { silently } from '../../core/reactivity/silent-reads.js';
import { isLibraryKey, type Key } from '../../core/support/keys.js';
import { dataProperty, enumerableKeys, isPrototype } from '../../core/support/objects.js';
import { hiddenNames } from '../plan/hidden-attributes.js';
import type { PlanEntry } from '../plan/plan-entry.js';
import { type Plan, planOf, planOfAny } from '../plan/plan.js';
import copyValue from './copy-value.template.js';

export type Data = Record<Key, unknown>;

/** What `toObject` returns. */
export function snapshotOf(object: object): Data {
  const self = unwrapView(object);
  const plan = planOfAny(self);
  assertNotHidden(self, plan, Reflect.ownKeys(self));
  return collect(self, plan, ownDataKeys(self), false);
}

/**
 * One level of saved data, with `alias`, `transient` and `saveAs` applied. A model's `toJSON`
 * returns this.
 */
export function savedData(object: object): Data {
  const self = unwrapView(object);
  const plan = planOf(self).assertOneCopy();
  const keys = Object.keys(self);
  assertNotHidden(self, plan, keys);
  if (plan.errorKeys.length > 0) assertNotHidden(self, plan, plan.errorKeys);
  return collect(self, plan, keys, true);
}

/** What saved data holds for a value of this attribute. */
export function savedValue({ save }: PlanEntry, value: unknown): unknown {
  return save === undefined || value === undefined ? value : save(value);
}

export function ownDataKeys(self: object): Key[] {
  return enumerableKeys(self).filter(key => !isLibraryKey(key));
}

/** Whether an own enumerable key is to be listed beside the fields. */
export function isOwnData(self: object, plan: Plan, key: Key): boolean {
  const entry = plan.byKey.get(key);
  if (entry?.name === key) return !entry.storage && !!entry.get;
  const attribute = findAttribute(self, key);
  return attribute ? !!attribute.layered.fget : typeof (self as Data)[key] !== 'function';
}

/** Adds an entry to plain data. Assignment would take `__proto__` for the prototype. */
export function addEntry(data: Data, key: Key, value: unknown): void {
  if (key === '__proto__') Object.defineProperty(data, key, dataProperty(value));
  else data[key] = value;
}

function assertNotHidden(self: object, plan: Plan, keys: readonly Key[]): void {
  const hidden = hiddenNames(self, plan, keys);
  if (hidden.length > 0) throw attributeError('hidden', self, hidden[0]!, HIDDEN_MESSAGE);
}

function collect(self: object, plan: Plan, ownKeys: readonly Key[], isSaved: boolean): Data {
  const entries = isSaved ? plan.saved : plan.readable;
  const data: Data = {};
  silently(() => {
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i]!;
      if (isSaved && (entry.copy ??= copierOf(entry))(self, data)) continue;
      if (!entry.field?.isStored(self) && !storeDefault(self, entry)) continue;
      const value = entry.get!(self);
      if (isSaved) addEntry(data, entry.key, savedValue(entry, value));
      else addEntry(data, entry.name, value);
    }
    for (const key of ownKeys)
      if (isOwnData(self, plan, key)) addEntry(data, key, (self as Data)[key]);
  }, self);
  return data;
}

function copierOf({ key, field, get, save, attribute }: PlanEntry): NonNullable<PlanEntry['copy']> {
  if (!field || key === '__proto__') return () => false;
  return specialize(attribute.holder, copyValue, key, field.isStored, get!, save ?? null);
}

/**
 * Returns whether the attribute has a value. It stores a default on `self`, so that `self` deeply
 * equals an object that is loaded from this data.
 */
function storeDefault(self: object, { storage, field }: PlanEntry): boolean {
  if (!storage!.has(self)) return false;
  if (!isPrototype(self)) field?.storeDefault(self, self);
  return true;
}
