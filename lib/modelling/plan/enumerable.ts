// For `@model({ enumerable: true })`: an instance has an own enumerable accessor for each readable field
// that has a value. That accessor only forwards to the prototype's, so layers and overrides still apply.

import { type Installation, register } from '../../core/descriptors/installation.js';
import { findAttribute } from '../../core/descriptors/lookup.js';
import type { FieldStorage } from '../../core/fields/field-storage.js';
import { untrack } from '../../core/state/context.js';
import { hiddenSlotKey, type Key } from '../../core/support/keys.js';
import { getOrCreate, isPrototype, ownMember, parentOf } from '../../core/support/objects.js';
import { classPlan, type Plan } from './plan.js';

/** The key under which a prototype holds the option, so that subclasses inherit it. */
export const ENUMERABLE = /* @__PURE__ */ hiddenSlotKey('enumerable');

/** By prototype and name. All instances of a class share them, and so keep one shape in V8. */
const forwarders = new WeakMap<object, Map<Key, PropertyDescriptor>>();

export function isEnumerable(self: object): boolean {
  return (self as Record<symbol, unknown>)[ENUMERABLE] === true;
}

/** Gives a new instance its keys, and has its fields keep them up to date. */
export function showFields(self: object, plan: Plan): void {
  for (const { name, field } of plan.entries) {
    if (!field) continue;
    field.interceptsWrites ||= 'first';
    field.afterChange ??= one => updateKey(one, name, field);
    updateKey(self, name, field);
  }
}

/**
 * Adds the key `name` if the field has a value, and removes it otherwise. Classes without the option
 * may inherit the same field, and their instances are left alone.
 */
function updateKey(self: object, name: Key, field: FieldStorage): void {
  if (!isEnumerable(self) || isPrototype(self)) return;
  const prototype = parentOf(self)!;
  const entry = classPlan(prototype).byKey.get(name);
  // Hide the storage symbol, so that a spread copies the value only under its name.
  if (Object.prototype.propertyIsEnumerable.call(self, field.key))
    Reflect.defineProperty(self, field.key, { enumerable: false });
  if (entry?.field !== field || !entry.get) return;
  const forwarder = getOrCreate(
    getOrCreate(forwarders, prototype, () => new Map()),
    name,
    () => createForwarder(prototype, name, entry.attribute.installation!),
  );
  // Any other own property of that name, such as an extension of this one object, is left alone.
  if (!untrack(() => field.has(self))) {
    if (ownMember(self, name)?.own.get === forwarder.get) Reflect.deleteProperty(self, name);
  } else if (!Object.hasOwn(self, name)) Reflect.defineProperty(self, name, forwarder);
}

/** It is registered as an installation, so that the library takes it for the prototype's attribute. */
function createForwarder(prototype: object, name: Key, { site }: Installation): PropertyDescriptor {
  const { accessor } = register({
    site,
    current: () => findAttribute(prototype, name)!,
    accessor: {
      get() {
        return Reflect.get(prototype, name, this);
      },
      set(value) {
        Reflect.set(prototype, name, value, this);
      },
    },
  });
  return { ...accessor, enumerable: true, configurable: true };
}
