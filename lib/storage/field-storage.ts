import { impossible, locked } from '../core/attribute-error.js';
import { specialize } from '../core/codegen.js';
import { lazily, record } from '../core/journal.js';
import { valueKey } from '../core/keys.js';
import { now } from '../core/now.js';
import { findMember, isObject, isPrototype, obtain, ownMember } from '../core/objects.js';
import type { Write } from '../core/protocol.js';
import { Scratch } from '../core/scratch.js';
import { type InnerSite, writeInitial } from '../core/site.js';
import { Source, touch } from '../core/source.js';
import type { Storage } from '../core/traits.js';
import { behindView, throughView, views } from '../core/views.js';
import { isSecret } from '../layers/refusal.js';
import { reserve } from './compact.js';
import slot, { type KeptDefault, type Slot, type SlotHooks } from './slot.template.js';
import { firstOffer, hasPreset, type Start } from './start.js';

/** A layer that returns a field may be called again, and must find the values where they were. */
const keys = new WeakMap<InnerSite, symbol>();

/** Stands for no value, which is not the same as `undefined`. */
const UNSET = /* @__PURE__ */ Symbol();

/** Counts the reads that found no value. What fails after one may have failed for that reason. */
export const unsetReads = { count: 0 };

/** A starting value on its way through the layers. It is unset while its factory runs. */
interface Starting {
  readonly self: object;
  value: unknown;
  readonly outer: Starting | undefined;
}

/**
 * The values of one installation of a field. Each sits on its object, under an enumerable symbol.
 *
 * A default that has merely been read is kept out of sight instead, so that reading makes no
 * difference to deep equality. So is a factory's value, where the object takes no new key.
 */
export class FieldStorage implements Storage, SlotHooks {
  readonly key: symbol;
  readonly source: Source;
  readonly read: (self: object) => unknown;
  readonly write: Write;
  readonly isStored: (self: object) => boolean;
  isDiverted = false;
  hasOverrides = false;
  /** Finds an object's start, once an override has given the field a second one. */
  #findStart: ((self: object) => Start | undefined) | undefined = undefined;
  readonly #start: Start;
  readonly #slot: Slot;
  readonly #defaults: Scratch<KeptDefault & { start?: Start }>;
  #starting: Starting | undefined = undefined;
  /** The last deletion of each object's value that a transaction has made. */
  #deletions: WeakMap<object, { isUndone: boolean } | undefined> | undefined = undefined;
  #isConcealed = false;

  constructor(start: Start) {
    const { holder, name } = start.site;
    this.#start = start;
    this.key = obtain(keys, start.site, () => valueKey(name));
    this.#defaults = new Scratch(name);
    this.source = new Source(name, self => this.#slot.look(self));
    const { key, source } = this;
    this.#slot = specialize(holder, slot, key, this.#defaults.key, UNSET, source, this, now, touch);
    this.read = this.#slot.get;
    this.write = this.#slot.set;
    this.isStored = this.#slot.isStored;
  }

  has(self: object): boolean {
    const has = this.isStored(self) || !!firstOffer(this.#startOf(self), self);
    if (!has) now.reader?.saw(this.source, self, UNSET);
    return has;
  }

  /** Stores the value of `self`, which may so far be only a default, on `into`. */
  settle(self: object, into: object): void {
    const value = this.isStored(self) ? this.#slot.look(self) : this.readUnset(self, into);
    if (value !== UNSET && !this.isStored(into) && Object.isExtensible(into))
      this.store(into, value);
  }

  remove(self: object): void {
    const kept = this.#defaults.get(self);
    if (kept?.start) {
      record(self, (_, before) => Object.assign(kept, before), { ...kept });
      Object.assign(kept, { owner: undefined, start: undefined, value: undefined });
    }
    const own = this.#own(self);
    if (now.recording && own !== UNSET) this.#noteDeletion(self);
    record(self, this.#restore, own);
    this.#erase(self);
  }

  /** Says that some objects have another start, and how to find it. */
  restart(findStart: (self: object) => Start | undefined): void {
    this.#findStart = findStart;
    this.hasOverrides = true;
  }

  overrules(self: object, site: InnerSite): boolean {
    let start = this.#findStart?.(self);
    while (start && !(hasPreset(start) && start !== this.#start)) {
      if (start === this.#start || start.site === site) return false;
      start = start.inherited;
    }
    return !!start && start.site !== site;
  }

  conceal(holder: object | undefined): void {
    this.isDiverted = this.#isConcealed = true;
    if (holder && Object.hasOwn(holder, this.key)) {
      Reflect.defineProperty(holder, this.key, { enumerable: false });
    }
  }

  store(self: object, value: unknown): void {
    const starting = this.#startingFor(self);
    if (starting) return void (starting.value = value);
    this.#slot.put(self, value);
    if (!this.#isConcealed) return;
    Reflect.defineProperty(self, this.key, { enumerable: !isSecret(self, this.#start.site) });
  }

  prepare(self: object, before: unknown): void {
    if (now.journal?.fresh !== self) record(self, this.#restore, before);
    if (now.wide === self && before === UNSET) reserve(self, this.key);
  }

  explain(self: object, error: unknown): unknown {
    const { name } = this.source;
    if (views.has(self)) return throughView(self, name);
    const possible = ownMember(self, this.key)?.own.writable ?? Object.isExtensible(self);
    // Otherwise the error is that of a Proxy's trap.
    return possible ? error : locked(self, name);
  }

  ignoresInherited(type: object): boolean {
    const holder = this.#findStart && firstOffer(this.#findStart(type), type)?.site.holder;
    if (!holder || holder === this.#start.site.holder) return false;
    return Object.prototype.isPrototypeOf.call(findMember(type, this.key)!.holder, holder);
  }

  /** `settling` is the object, if any, on which the result is about to be stored. */
  readUnset(reader: object, settling?: object): unknown {
    const start = firstOffer(this.#startOf(reader), behindView(reader));
    if (!start) return (unsetReads.count++, UNSET);
    const { holder, declared, initializer } = start.site;
    // With no layer to meet, a default needs nothing kept.
    if (!start.factory && !initializer && declared!.fset === this.write) return start.default;

    // Subclasses inherit a static field by reading, whichever of them reads it first.
    const isStatic = typeof reader === 'function' && typeof holder === 'function';
    const self = isStatic ? holder : behindView(reader);
    const kept = this.#defaults.get(self);
    if (kept?.start === start) return kept.value;
    const starting = this.#startingFor(self);
    if (!starting) return isPrototype(self) ? start.default : this.#begin(self, start, settling);
    // A layer that reads the attribute sees the value that is on its way.
    if (starting.value !== UNSET) return starting.value;
    throw impossible(
      'cycle',
      self,
      start.site.name,
      'has a factory that reads the attribute itself',
    );
  }

  #startOf(self: object): Start {
    return this.#findStart?.(self) ?? this.#start;
  }

  #startingFor(self: object): Starting | undefined {
    let starting = this.#starting;
    while (starting && starting.self !== self) starting = starting.outer;
    return starting;
  }

  /** Makes the starting value, and keeps it. That is no change, so no rollback undoes it unasked. */
  #begin(self: object, start: Start, settling: object | undefined): unknown {
    const make = (): unknown => {
      const value = this.#throughLayers(self, start);
      const isState =
        self === settling || start.factory || (isObject(value) && !Object.isFrozen(value));
      if (isState && Object.isExtensible(self)) this.store(self, value);
      else this.#defaults.set(self, { owner: self, start, value });
      return value;
    };
    // If a rollback brings back the value that this one stands in for, that must not be dropped.
    const deletion = this.#deletions?.get(self);
    try {
      return lazily(self, make, () => deletion?.isUndone || this.remove(self), now.reader);
    } catch (error) {
      if (!settling) unsetReads.count++;
      now.reader?.saw(this.source, self, UNSET);
      throw error;
    }
  }

  /** Takes the starting value through the layers of its declaration. */
  #throughLayers(self: object, { site, factory, default: preset }: Start): unknown {
    const outer = this.#starting;
    const starting: Starting = { self, value: UNSET, outer };
    this.#starting = starting;
    try {
      let value = site.initializer?.(self);
      if (value === undefined) value = factory ? factory(self) : preset;
      starting.value = value;
      this.isDiverted = true;
      const set = site.declared!.fset;
      if (set) writeInitial(set, self, site.name, value);
      return starting.value;
    } finally {
      this.#starting = outer;
      this.isDiverted = this.#isConcealed || !!outer;
    }
  }

  #noteDeletion(self: object): void {
    const deletions = (this.#deletions ??= new WeakMap());
    const earlier = deletions.get(self);
    const deletion = { isUndone: false };
    deletions.set(self, deletion);
    record(self, () => {
      deletion.isUndone = true;
      deletions.set(self, earlier);
    });
  }

  #own(self: object): unknown {
    return Object.hasOwn(self, this.key) ? Reflect.get(self, this.key) : UNSET;
  }

  /** By assignment and `delete`, which a reactive Proxy sees. */
  readonly #restore = (self: object, before: unknown): void => {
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
