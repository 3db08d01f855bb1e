// What a field reads as while it has no stored value.

import type { Write } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';
import type { DefaultProvider } from '../descriptors/traits.js';
import { unwrapView } from '../descriptors/views.js';
import { attributeError } from '../errors/attribute-error.js';
import { computeForCache } from '../state/compute-for-cache.js';
import { context } from '../state/context.js';
import { writeInitial } from '../state/initial-write.js';
import { record } from '../state/rollback.js';
import type { Source } from '../state/source.js';
import { HiddenSlot } from '../support/hidden-slot.js';
import { findMember, isObject, isPrototype } from '../support/objects.js';
import { firstProvider, hasDefaultOrFactory } from './default-provider.js';
import type { CachedDefault, SlotHooks } from './slot.template.js';

/** Stands for no value, which is not the same as `undefined`. */
export const UNSET = /* @__PURE__ */ Symbol();

/**
 * Counts the reads that found no value. `check` uses it to tell whether a factory or rule failed
 * only because a required field is missing.
 */
let unsetReads = 0;

export function countUnsetReads(): number {
  return unsetReads;
}

/** What `Defaults` needs of its `FieldStorage`. */
interface OwningField {
  readonly key: symbol;
  readonly source: Source;
  readonly write: Write;
  interceptsWrites: SlotHooks['interceptsWrites'];
  store(self: object, value: unknown): void;
  remove(self: object): void;
}

/**
 * A default that is being written through the layers. `value` is `UNSET` while its factory runs.
 */
interface DefaultInProgress {
  readonly self: object;
  value: unknown;
  readonly outer: DefaultInProgress | undefined;
}

/**
 * The defaults of one field. A default that has only been read is cached in a hidden slot, so that
 * reading an object does not change what it deeply equals. A factory's result or a mutable object
 * is stored as the field's value instead, if the object accepts a new key.
 */
export class Defaults {
  readonly cached: HiddenSlot<CachedDefault & { provider?: DefaultProvider }>;
  /**
   * Finds the provider for an object. Present once a subclass has overridden the field's default.
   */
  findProvider: ((self: object) => DefaultProvider | undefined) | undefined = undefined;
  readonly #field: OwningField;
  readonly #provider: DefaultProvider;
  #inProgress: DefaultInProgress | undefined = undefined;
  /** The last deletion of each object's value that a transaction has made. */
  #deletions: WeakMap<object, { isUndone: boolean } | undefined> | undefined = undefined;

  constructor(field: OwningField, provider: DefaultProvider) {
    this.#field = field;
    this.#provider = provider;
    this.cached = new HiddenSlot(provider.site.name);
  }

  /** The provider that has a default for `self`, if any. */
  providerFor(self: object): DefaultProvider | undefined {
    return firstProvider(this.findProvider?.(self) ?? this.#provider, unwrapView(self));
  }

  /**
   * The default for `receiver`, or `UNSET`. `storeOn` is the object on which the caller will store
   * it.
   */
  read(receiver: object, storeOn?: object): unknown {
    const provider = this.providerFor(receiver);
    if (!provider) return (unsetReads++, UNSET);
    const { holder, declaredProperty, initializer, name } = provider.site;
    // If no layer can change the default, there is nothing to cache.
    if (!provider.factory && !initializer && declaredProperty!.fset === this.#field.write)
      return provider.default;

    // Subclasses inherit a static field by reading, whichever of them reads it first.
    const isStatic = typeof receiver === 'function' && typeof holder === 'function';
    const self = isStatic ? holder : unwrapView(receiver);
    const cached = this.cached.get(self);
    if (cached?.provider === provider) return cached.value;
    const inProgress = this.inProgressFor(self);
    if (!inProgress)
      return isPrototype(self) ? provider.default : this.#makeDefault(self, provider, storeOn);
    // A layer that reads the attribute sees the value that is on its way.
    if (inProgress.value !== UNSET) return inProgress.value;
    throw attributeError('cycle', self, name, 'has a factory that reads the attribute itself');
  }

  inProgressFor(self: object): DefaultInProgress | undefined {
    let inProgress = this.#inProgress;
    while (inProgress && inProgress.self !== self) inProgress = inProgress.outer;
    return inProgress;
  }

  /**
   * Drops the cached default when the field is deleted. `wasStored` says whether it had a stored
   * value.
   */
  forget(self: object, wasStored: boolean): void {
    const cached = this.cached.get(self);
    if (cached?.provider) {
      record(self, (_, before) => Object.assign(cached, before), { ...cached });
      Object.assign(cached, { owner: undefined, provider: undefined, value: undefined });
    }
    if (!context.isRecording || !wasStored) return;
    const deletions = (this.#deletions ??= new WeakMap());
    const earlier = deletions.get(self);
    const deletion = { isUndone: false };
    deletions.set(self, deletion);
    record(self, () => {
      deletion.isUndone = true;
      deletions.set(self, earlier);
    });
  }

  /** Whether an override has given `self` a default in place of the initializer at `site`. */
  overridesInitializer(self: object, site: InnerSite): boolean {
    let provider = this.findProvider?.(self);
    while (provider && !(hasDefaultOrFactory(provider) && provider !== this.#provider)) {
      if (provider === this.#provider || provider.site === site) return false;
      provider = provider.inherited;
    }
    return !!provider && provider.site !== site;
  }

  /**
   * For a static field: whether the class has a default of its own, which wins over a base's value.
   */
  overridesInheritedValue(type: object): boolean {
    const holder = this.findProvider && this.providerFor(type)?.site.holder;
    if (!holder || holder === this.#provider.site.holder) return false;
    return Object.prototype.isPrototypeOf.call(findMember(type, this.#field.key)!.holder, holder);
  }

  /**
   * Makes the default and keeps it. That is not journalled as a write: a rollback drops the value
   * only if it may have been made from undone state.
   */
  #makeDefault(self: object, provider: DefaultProvider, storeOn: object | undefined): unknown {
    const field = this.#field;
    const make = (): unknown => {
      const value = this.#throughLayers(self, provider);
      const mustStore =
        self === storeOn || provider.factory || (isObject(value) && !Object.isFrozen(value));
      if (mustStore && Object.isExtensible(self)) field.store(self, value);
      else this.cached.set(self, { owner: self, provider, value });
      return value;
    };
    // If this default follows a deletion and a rollback undoes that, the field has its old value
    // again, which must not be dropped.
    const deletion = this.#deletions?.get(self);
    try {
      return computeForCache(
        self,
        make,
        () => deletion?.isUndone || field.remove(self),
        context.consumer,
      );
    } catch (error) {
      // The field still has no value. If the caller meant to store one, it reports this error itself.
      if (!storeOn) unsetReads++;
      context.consumer?.track(field.source, self, UNSET);
      throw error;
    }
  }

  /**
   * Writes the default through the layers of its declaration, and returns what they make of it.
   * `FieldStorage.store` hands that value back here in place of storing it.
   */
  #throughLayers(self: object, { site, factory, default: preset }: DefaultProvider): unknown {
    const field = this.#field;
    const outer = this.#inProgress;
    const inProgress: DefaultInProgress = { self, value: UNSET, outer };
    const { interceptsWrites } = field;
    this.#inProgress = inProgress;
    try {
      let value = site.initializer?.(self);
      if (value === undefined) value = factory ? factory(self) : preset;
      inProgress.value = value;
      field.interceptsWrites = true;
      const set = site.declaredProperty!.fset;
      if (set) writeInitial(set, self, site.name, value);
      return inProgress.value;
    } finally {
      this.#inProgress = outer;
      field.interceptsWrites = interceptsWrites;
    }
  }
}
