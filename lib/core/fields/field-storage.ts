import { locked } from '../errors/attribute-error.js';
import { specialize } from '../codegen.js';
import { record } from '../state/journal.js';
import { valueKey } from '../support/keys.js';
import { now } from '../state/context.js';
import { obtain, ownMember } from '../support/objects.js';
import type { Write } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';
import { Source, touch } from '../state/source.js';
import type { Storage } from '../descriptors/traits.js';
import { throughView, views } from '../descriptors/views.js';
import { isSecret } from './refusal.js';
import { reserve } from './compact.js';
import { Defaults, UNSET } from './defaults.js';
import slot, { type Slot, type SlotHooks } from './slot.template.js';
import type { Start } from './default-provider.js';

/** A layer that returns a field may be called again, and must find the values where they were. */
const keys = new WeakMap<InnerSite, symbol>();

/**
 * The values of one installation of a field. Each sits on its object, under an enumerable symbol.
 */
export class FieldStorage implements Storage, SlotHooks {
  readonly key: symbol;
  readonly source: Source;
  readonly defaults: Defaults;
  readonly read: (self: object) => unknown;
  readonly write: Write;
  readonly isStored: (self: object) => boolean;
  isDiverted = false;
  readonly #site: InnerSite;
  readonly #slot: Slot;
  #isConcealed = false;

  constructor(start: Start) {
    const { holder, name } = (this.#site = start.site);
    this.key = obtain(keys, start.site, () => valueKey(name));
    this.defaults = new Defaults(this, start);
    this.source = new Source(name, self => (this.isUnmade(self) ? UNSET : this.#slot.look(self)));
    const { key, source, defaults } = this;
    this.#slot = specialize(holder, slot, key, defaults.kept.key, UNSET, source, this, now, touch);
    this.read = this.#slot.get;
    this.write = this.#slot.set;
    this.isStored = this.#slot.isStored;
  }

  has(self: object): boolean {
    const has = this.isStored(self) || !!this.defaults.offerFor(self);
    if (!has) now.reader?.saw(this.source, self, UNSET);
    return has;
  }

  /** Whether a read would run a factory. */
  isUnmade(self: object): boolean {
    const { defaults } = this;
    return (
      !this.isStored(self) && !!defaults.offerFor(self)?.factory && !defaults.kept.get(self)?.start
    );
  }

  /** Stores the value of `self`, which may so far be only a default, on `into`. */
  settle(self: object, into: object): void {
    const value = this.isStored(self) ? this.#slot.look(self) : this.defaults.read(self, into);
    if (value !== UNSET && !this.isStored(into) && Object.isExtensible(into))
      this.store(into, value);
  }

  remove(self: object): void {
    const own: unknown = Object.hasOwn(self, this.key) ? Reflect.get(self, this.key) : UNSET;
    this.defaults.forget(self, own !== UNSET);
    record(self, this.restore, own);
    this.#erase(self);
  }

  overrules(self: object, site: InnerSite): boolean {
    return this.defaults.overrules(self, site);
  }

  conceal(holder: object | undefined): void {
    this.isDiverted = this.#isConcealed = true;
    if (holder && Object.hasOwn(holder, this.key)) {
      Reflect.defineProperty(holder, this.key, { enumerable: false });
    }
  }

  store(self: object, value: unknown): void {
    const starting = this.defaults.startingFor(self);
    if (starting) return void (starting.value = value);
    this.#slot.put(self, value);
    if (!this.#isConcealed) return;
    Reflect.defineProperty(self, this.key, { enumerable: !isSecret(self, this.#site) });
  }

  reserve(self: object): void {
    reserve(self, this.key);
  }

  explain(self: object, error: unknown): unknown {
    const { name } = this.source;
    if (views.has(self)) return throughView(self, name);
    const possible = ownMember(self, this.key)?.own.writable ?? Object.isExtensible(self);
    // Otherwise the error is that of a Proxy's trap.
    return possible ? error : locked(self, name);
  }

  /** By assignment and `delete`, which a reactive Proxy sees. */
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
    if (source.tracked) source.writtenAt = ++now.clock;
    if (!Reflect.deleteProperty(self, this.key)) throw locked(self, source.name);
    if (source.tracked) touch(source, self);
  }
}
