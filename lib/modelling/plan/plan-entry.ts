import { assignerOf } from '../../core/descriptors/installation.js';
import type { Attribute } from '../../core/descriptors/lookup.js';
import type { Write } from '../../core/descriptors/protocol.js';
import type { Storage } from '../../core/descriptors/traits.js';
import { type FieldStorage, fieldStorageOf } from '../../core/fields/field-storage.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import type { Key } from '../../core/support/keys.js';
import type { Save } from './traits.js';

/** One attribute of a plan. */
export class PlanEntry {
  readonly attribute: Attribute;
  readonly name: Key;
  /** Its key in saved data. */
  readonly key: Key;
  /**
   * The getter. Absent for a `writeOnly` attribute, which keeps that out of copies and saved data.
   */
  readonly get: ((self: object) => unknown) | undefined;
  /**
   * The setter. It does not untrack its reads, so call it only inside a transaction, which does.
   */
  readonly set: Write | undefined;
  readonly storage: Storage | undefined;
  readonly field: FieldStorage | undefined;
  /** Whether a rollback is sure to undo a write. */
  readonly isReversible: boolean;
  readonly isReadonly: boolean;
  readonly isRequired: boolean;
  readonly save: Save | undefined;
  /**
   * The setter for an initial value. That of a field skips the wrappers, which let initial values
   * pass anyway.
   */
  readonly setInitial: Write | undefined;

  constructor(attribute: Attribute) {
    const { name, effective, traits } = attribute;
    this.attribute = attribute;
    this.name = name;
    this.key = traits.alias ?? name;
    const set = effective.fset || traits.maskable ? assignerOf(effective) : undefined;
    // Other code, such as a test's spy, may replace a native accessor without the plan's knowing.
    // So such an attribute is reached by name.
    // Only a native accessor has the same object for both: an installation derives `effective`.
    const isNative = effective === attribute.layered;
    const get = isNative ? (self: object): unknown => Reflect.get(self, name) : effective.fget;
    this.get = effective.fget && !traits.secret ? get : undefined;
    this.set =
      isNative && effective.fset
        ? (self, value) => Reflect.set(self, name, value)
        : (attribute.innerSet ?? set);
    this.storage = traits.storage;
    this.field = fieldStorageOf(traits);
    this.setInitial = this.field && !isNative ? (attribute.layered.fset ?? this.set) : this.set;
    this.isReversible = !!(traits.storage ?? traits.maskable);
    this.isReadonly = !!traits.readonly;
    this.isRequired = !!traits.required;
    this.save = traits.saveAs ?? traits.save;
  }
}

/** The value that an attribute holds, even if it is `writeOnly` or its getter gives something else. */
export function heldBy(self: object, { get, storage }: PlanEntry): unknown {
  // The getter goes first in any case, because it makes the collection of a deep copy live.
  const shown = peek(get, self);
  return storage ? peek(storage.read, self) : shown;
}
