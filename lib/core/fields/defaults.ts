// What a field reads as while it has no stored value.

import { impossible } from '../errors/attribute-error.js';
import { lazily, record } from '../state/journal.js';
import { now } from '../state/context.js';
import { findMember, isObject, isPrototype } from '../support/objects.js';
import type { Write } from '../descriptors/protocol.js';
import { Scratch } from '../support/hidden-slot.js';
import { type InnerSite, writeInitial } from '../descriptors/site.js';
import type { Source } from '../state/source.js';
import { behindView } from '../descriptors/views.js';
import type { KeptDefault } from './slot.template.js';
import { firstOffer, hasPreset, type Start } from './default-provider.js';

/** Stands for no value, which is not the same as `undefined`. */
export const UNSET = /* @__PURE__ */ Symbol();

/** Counts the reads that found no value. What fails after one may have failed for that reason. */
export const unsetReads = { count: 0 };

/** What defaults need of their field. */
interface Field {
  readonly key: symbol;
  readonly source: Source;
  readonly write: Write;
  isDiverted: boolean;
  store(self: object, value: unknown): void;
  remove(self: object): void;
}

/** A starting value on its way through the layers. It is unset while its factory runs. */
interface Starting {
  readonly self: object;
  value: unknown;
  readonly outer: Starting | undefined;
}

/**
 * A default that has merely been read is kept out of sight, so that reading makes no difference to
 * deep equality. So is a factory's value, where the object takes no new key.
 */
export class Defaults {
  readonly kept: Scratch<KeptDefault & { start?: Start }>;
  /** Finds an object's start, once an override has given the field a second one. */
  findStart: ((self: object) => Start | undefined) | undefined = undefined;
  readonly #field: Field;
  readonly #start: Start;
  #starting: Starting | undefined = undefined;
  /** The last deletion of each object's value that a transaction has made. */
  #deletions: WeakMap<object, { isUndone: boolean } | undefined> | undefined = undefined;

  constructor(field: Field, start: Start) {
    this.#field = field;
    this.#start = start;
    this.kept = new Scratch(start.site.name);
  }

  /** The start that has a value for `self`, if any. */
  offerFor(self: object): Start | undefined {
    return firstOffer(this.findStart?.(self) ?? this.#start, behindView(self));
  }

  /** `settling` is the object, if any, on which the result is about to be stored. */
  read(receiver: object, settling?: object): unknown {
    const start = this.offerFor(receiver);
    if (!start) return (unsetReads.count++, UNSET);
    const { holder, declared, initializer, name } = start.site;
    // With no layer to meet, a default needs nothing kept.
    if (!start.factory && !initializer && declared!.fset === this.#field.write)
      return start.default;

    // Subclasses inherit a static field by reading, whichever of them reads it first.
    const isStatic = typeof receiver === 'function' && typeof holder === 'function';
    const self = isStatic ? holder : behindView(receiver);
    const kept = this.kept.get(self);
    if (kept?.start === start) return kept.value;
    const starting = this.startingFor(self);
    if (!starting) return isPrototype(self) ? start.default : this.#begin(self, start, settling);
    // A layer that reads the attribute sees the value that is on its way.
    if (starting.value !== UNSET) return starting.value;
    throw impossible('cycle', self, name, 'has a factory that reads the attribute itself');
  }

  startingFor(self: object): Starting | undefined {
    let starting = this.#starting;
    while (starting && starting.self !== self) starting = starting.outer;
    return starting;
  }

  /** Says that the field is being deleted. `wasStored` is whether it had a value of its own. */
  forget(self: object, wasStored: boolean): void {
    const kept = this.kept.get(self);
    if (kept?.start) {
      record(self, (_, before) => Object.assign(kept, before), { ...kept });
      Object.assign(kept, { owner: undefined, start: undefined, value: undefined });
    }
    if (!now.recording || !wasStored) return;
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
  overrules(self: object, site: InnerSite): boolean {
    let start = this.findStart?.(self);
    while (start && !(hasPreset(start) && start !== this.#start)) {
      if (start === this.#start || start.site === site) return false;
      start = start.inherited;
    }
    return !!start && start.site !== site;
  }

  /** Whether the value that a class inherits gives way to a default of its own. */
  overrulesInherited(type: object): boolean {
    const holder = this.findStart && this.offerFor(type)?.site.holder;
    if (!holder || holder === this.#start.site.holder) return false;
    return Object.prototype.isPrototypeOf.call(findMember(type, this.#field.key)!.holder, holder);
  }

  /**
   * Makes the starting value, and keeps it. That is no change, so no rollback undoes it unasked.
   */
  #begin(self: object, start: Start, settling: object | undefined): unknown {
    const field = this.#field;
    const make = (): unknown => {
      const value = this.#throughLayers(self, start);
      const isState =
        self === settling || start.factory || (isObject(value) && !Object.isFrozen(value));
      if (isState && Object.isExtensible(self)) field.store(self, value);
      else this.kept.set(self, { owner: self, start, value });
      return value;
    };
    // If a rollback brings back the value that this one stands in for, that must not be dropped.
    const deletion = this.#deletions?.get(self);
    try {
      return lazily(self, make, () => deletion?.isUndone || field.remove(self), now.reader);
    } catch (error) {
      if (!settling) unsetReads.count++;
      now.reader?.saw(field.source, self, UNSET);
      throw error;
    }
  }

  /**
   * Takes the starting value through the layers of its declaration. The field diverts it back here.
   */
  #throughLayers(self: object, { site, factory, default: preset }: Start): unknown {
    const field = this.#field;
    const outer = this.#starting;
    const starting: Starting = { self, value: UNSET, outer };
    const { isDiverted } = field;
    this.#starting = starting;
    try {
      let value = site.initializer?.(self);
      if (value === undefined) value = factory ? factory(self) : preset;
      starting.value = value;
      field.isDiverted = true;
      const set = site.declared!.fset;
      if (set) writeInitial(set, self, site.name, value);
      return starting.value;
    } finally {
      this.#starting = outer;
      field.isDiverted = isDiverted;
    }
  }
}
