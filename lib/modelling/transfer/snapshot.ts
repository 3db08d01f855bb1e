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
import copyValue, { type Copier } from './copy-value.template.js';

export type Data = Record<Key, unknown>;

/** Each attribute in a chain of copiers may take a stack frame, so a chain must not grow without limit. */
const MAX_CHAIN = 16;

/** What `toObject` returns. */
export function snapshotOf(object: object): Data {
  const self = unwrapView(object);
  const plan = planOfAny(self);
  assertNotHidden(self, plan, Reflect.ownKeys(self));
  const copy: Copier = (_, data) => {
    for (const entry of plan.readable)
      if (ensureValue(self, entry)) addEntry(data, entry.name, entry.get!(self));
  };
  return collect(self, plan, [copy], ownDataKeys(self));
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
  return collect(self, plan, (plan.copiers ??= copiersOf(plan)), keys);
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
  // An attribute that stores its value is listed already, and one with no getter cannot be read.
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

/** New data with the attributes that `copiers` copy, and then the ordinary properties among `ownKeys`. */
function collect(
  self: object,
  plan: Plan,
  copiers: readonly Copier[],
  ownKeys: readonly Key[],
): Data {
  const data: Data = {};
  silently(() => {
    for (let i = 0; i < copiers.length; i++) copiers[i]!(self, data);
    for (const key of ownKeys)
      if (isOwnData(self, plan, key)) addEntry(data, key, (self as Data)[key]);
  }, self);
  return data;
}

/** The functions that copy the saved attributes, each for a chain of up to `MAX_CHAIN` of them. */
function copiersOf({ holder, saved }: Plan): Copier[] {
  const copiers: Copier[] = [];
  saved.forEach((entry, i) => {
    const { key, field, get, save } = entry;
    const copySlowly: Copier = (self, data) => {
      if (ensureValue(self, entry)) addEntry(data, key, savedValue(entry, get!(self)));
    };
    // The template copies only a field's stored value, and by assignment, which is wrong for `__proto__`.
    const canCopyDirectly = field && key !== '__proto__' ? field.isStored : () => false;
    // Each copier calls the one before it, so the list keeps only the last of each chain.
    const earlier = i % MAX_CHAIN === 0 ? undefined : copiers.pop();
    copiers.push(
      specialize(holder, copyValue, earlier, key, canCopyDirectly, get!, save ?? null, copySlowly),
    );
  });
  return copiers;
}

/**
 * Returns whether the attribute has a value. It stores a default on `self`, so that `self` deeply
 * equals an object that is loaded from this data.
 */
function ensureValue(self: object, { storage, field }: PlanEntry): boolean {
  if (field?.isStored(self)) return true;
  if (!storage!.has(self)) return false;
  if (!isPrototype(self)) field?.storeDefault(self, self);
  return true;
}
