import { specialize } from '../codegen.js';
import type { Write } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';
import type { DefaultProvider, Storage, Traits } from '../descriptors/traits.js';
import { readonlyViewError, viewTargets } from '../descriptors/views.js';
import { lockedError } from '../errors/attribute-error.js';
import { tick } from '../state/clock.js';
import { context, tracking } from '../state/context.js';
import { record } from '../state/rollback.js';
import { markWritten, Source } from '../state/source.js';
import { valueKey } from '../support/keys.js';
import { getOrCreate, ownMember } from '../support/objects.js';
import { compacting } from './compact.js';
import { Defaults, UNSET } from './defaults.js';
import { isSecret } from './refusal.js';
import slot, { type Slot, type SlotHooks } from './slot.template.js';

/**
 * The key of each site. If `extend` builds a field again for a site, the stored values must still
 * be found.
 */
const keys = new WeakMap<InnerSite, symbol>();

/**
 * Stores one field. Each value sits on its object, under a symbol that is usually enumerable. The fast paths are
 * in `slot.template.ts`, and this class has the rest.
 */
export class FieldStorage implements Storage, SlotHooks {
  readonly isField = true;
  readonly key: symbol;
  readonly source: Source;
  readonly defaults: Defaults;
  readonly read: (self: object) => unknown;
  readonly write: Write;
  readonly isStored: (self: object) => boolean;
  interceptsWrites: SlotHooks['interceptsWrites'] = false;
  afterChange: SlotHooks['afterChange'] = undefined;
  afterTrackedChange: SlotHooks['afterTrackedChange'] = undefined;
  readonly #site: InnerSite;
  readonly #slot: Slot;
  #isSecret = false;

  constructor(provider: DefaultProvider) {
    const { holder, name } = (this.#site = provider.site);
    this.key = getOrCreate(keys, provider.site, () => valueKey(name));
    this.defaults = new Defaults(this, provider);
    this.source = new Source(name, self => {
      const value = this.#slot.readKnown(self);
      return value !== UNSET || this.needsFactory(self) ? value : this.defaults.read(self);
    });
    const { key, source, defaults } = this;
    this.#slot = specialize(
      holder,
      slot,
      key,
      defaults.cached.key,
      UNSET,
      source,
      this,
      context,
      tracking,
      compacting,
      tick,
      markWritten,
    );
    this.read = this.#slot.get;
    this.write = this.#slot.set;
    this.isStored = this.#slot.isStored;
  }

  has(self: object): boolean {
    const has = this.isStored(self) || !!this.defaults.providerFor(self);
    if (!has) context.consumer?.track(this.source, self, UNSET);
    return has;
  }

  /** Whether a read would run a factory. */
  needsFactory(self: object): boolean {
    const { defaults } = this;
    return (
      !this.isStored(self) &&
      !!defaults.providerFor(self)?.factory &&
      !defaults.cached.get(self)?.provider
    );
  }

  /**
   * Stores the value or default of `self` on `into`, unless that has a value. The two may be one
   * object.
   */
  storeDefault(self: object, into: object): void {
    const value = this.isStored(self) ? this.#slot.readKnown(self) : this.defaults.read(self, into);
    if (value !== UNSET && !this.isStored(into) && Object.isExtensible(into))
      this.store(into, value);
  }

  remove(self: object): void {
    if (tracking.transact?.(this.source, () => this.remove(self), self)) return;
    const own: unknown = Object.hasOwn(self, this.key) ? Reflect.get(self, this.key) : UNSET;
    this.defaults.forget(self, own !== UNSET);
    record(self, this.restore, own);
    this.#erase(self);
  }

  overridesInitializer(self: object, site: InnerSite): boolean {
    return this.defaults.overridesInitializer(self, site);
  }

  markSecret(holder: object | undefined): void {
    this.interceptsWrites = this.#isSecret = true;
    if (holder && Object.hasOwn(holder, this.key)) {
      Reflect.defineProperty(holder, this.key, { enumerable: false });
    }
  }

  store(self: object, value: unknown): void {
    const inProgress = this.defaults.inProgressFor(self);
    if (inProgress) return void (inProgress.value = value);
    this.#slot.put(self, value);
    if (!this.#isSecret) return;
    Reflect.defineProperty(self, this.key, { enumerable: !isSecret(self, this.#site) });
  }

  explainFailure(self: object, error: unknown): unknown {
    const { name } = this.source;
    if (viewTargets.has(self)) return readonlyViewError(self, name);
    const possible = ownMember(self, this.key)?.own.writable ?? Object.isExtensible(self);
    // Otherwise the error is that of a Proxy's trap.
    return possible ? error : lockedError(self, name);
  }

  /** Undoes a write, by assignment or `delete` so that a reactive Proxy notices. */
  readonly restore = (self: object, before: unknown): void => {
    try {
      if (before === UNSET) this.#erase(self);
      else this.store(self, before);
    } catch {
      // The object refused the change too, or has been frozen since.
    }
  };

  #erase(self: object): void {
    const { source } = this;
    if (source.isTracked) source.writtenAt = tick();
    if (!Reflect.deleteProperty(self, this.key)) throw lockedError(self, source.name);
    this.afterChange?.(self);
    if (!source.isTracked) return;
    this.afterTrackedChange?.(self);
    markWritten(source, self);
  }
}

/** The storage of an attribute that is a field. `instanceof` would pull the class into bundles. */
export function fieldStorageOf({ storage }: Traits): FieldStorage | undefined {
  return storage?.isField ? (storage as FieldStorage) : undefined;
}
