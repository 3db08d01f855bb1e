import { impossible, locked } from '../core/attribute-error.js';
import { specialize } from '../core/codegen.js';
import { atomically, journal, recordOwn } from '../core/journal.js';
import { valueKey } from '../core/keys.js';
import { isObject, isPrototype, obtain, ownMember } from '../core/objects.js';
import { type Place, writeInitial } from '../core/place.js';
import { Property } from '../core/property.js';
import { Scratch } from '../core/scratch.js';
import { sourceOf, standIns, throughStandIn } from '../core/stand-ins.js';
import type { Storage } from '../core/traits.js';
import { isSecret } from '../layers/refusal.js';
import { type Cell, cellReader, emptyCell, setCell } from './cell.js';
import { reserve } from './compact.js';
import { slot, type SlotHooks } from './slot.js';

/** Where the value of an unset field comes from. */
export interface Start {
  readonly default?: unknown;
  readonly factory?: ((self: object) => unknown) | undefined;
}

/** A layer that returns a field may be called again, and must find the values where they were. */
const keys = new WeakMap<Place, symbol>();

/** Stands in `#starting` for the value of a factory that is still running. */
const PENDING = Symbol();

/**
 * The values of one installation of a field. Each sits on its object, under an enumerable symbol.
 *
 * A default that has merely been read is kept out of sight instead, so that reading makes no
 * difference to deep equality. So is a factory's value, where the object takes no new key.
 */
export class FieldStorage implements Storage, SlotHooks {
  readonly property: Property<unknown>;
  readonly read: (self: object) => unknown;
  diverted = false;
  readonly #place: Place;
  readonly #start: Start;
  readonly #key: symbol;
  readonly #aside: Scratch<Cell>;
  /** Starting values that are on their way through the layers. */
  #starting: Map<object, unknown> | undefined;

  constructor(place: Place, start: Start, doc: string | undefined) {
    this.#place = place;
    this.#start = start;
    this.#key = obtain(keys, place, () => valueKey(place.name));
    this.#aside = new Scratch(place.name);
    const unset = (self: object): unknown => this.#readUnset(self);
    const hasStart = this.#hasStart() || place.lateInitializer;
    const absent = hasStart
      ? specialize(place, cellReader, this.#aside.key, unset)
      : () => undefined;
    const [get, set] = specialize(place, slot, this.#key, absent, journal, this);
    this.read = get;
    this.property = new Property(
      { get, set, delete: self => this.#remove(self), doc },
      { storage: this },
    );
  }

  has(self: object): boolean {
    if (this.#key in self || this.#hasStart() || this.#aside.get(self)?.owner) return true;
    return this.#place.lateInitializer?.(self) !== undefined;
  }

  settle(self: object, into: object): void {
    if (!this.has(self)) return;
    const value = this.#key in self ? this.read(self) : this.#readUnset(self, into);
    if (!(this.#key in into) && Object.isExtensible(into)) this.store(into, value);
  }

  conceal(holder: object | undefined): void {
    this.diverted = true;
    if (holder && Object.hasOwn(holder, this.#key)) {
      Reflect.defineProperty(holder, this.#key, { enumerable: false });
    }
  }

  store(self: object, value: unknown): void {
    if (this.#starting?.has(self)) return void this.#starting.set(self, value);
    const key = this.#key;
    recordOwn(self, key);
    reserve(self, key);
    try {
      (self as Record<symbol, unknown>)[key] = value;
    } catch (error) {
      throw this.explain(self, error);
    }
    if (this.diverted)
      Reflect.defineProperty(self, key, { enumerable: !isSecret(self, this.#place) });
  }

  explain(self: object, error: unknown): unknown {
    const { name } = this.#place;
    if (standIns.has(self)) return throughStandIn(self, name);
    const possible = ownMember(self, this.#key)?.own.writable ?? Object.isExtensible(self);
    // Otherwise the error is that of a Proxy's trap.
    return possible ? error : locked(self, name);
  }

  #hasStart(): boolean {
    return this.#start.default !== undefined || this.#start.factory !== undefined;
  }

  #remove(self: object): void {
    recordOwn(self, this.#key);
    if (!Reflect.deleteProperty(self, this.#key)) throw locked(self, this.#place.name);
    const cell = this.#aside.get(self);
    if (cell) setCell(cell, undefined);
  }

  /** `settling` is the object, if any, on which the result is about to be stored. */
  #readUnset(reader: object, settling?: object): unknown {
    const { home, declared, lateInitializer, name } = this.#place;
    const { factory, default: preset } = this.#start;
    // With no layer to meet, a default needs nothing kept.
    if (!factory && !lateInitializer && declared!.fset === this.property.fset) return preset;

    // Subclasses inherit a static field by reading, whichever of them reads it first.
    const self =
      typeof reader === 'function' && typeof home === 'function' ? home : sourceOf(reader);
    const cell = this.#aside.get(self);
    if (cell?.owner) return cell.value;
    if (this.#starting?.has(self)) {
      // A layer that reads the attribute sees the value that is on its way.
      const value = this.#starting.get(self);
      if (value !== PENDING) return value;
      throw impossible('cycle', self, name, 'has a factory that reads the attribute itself');
    }
    if (isPrototype(self)) return preset;
    return this.#begin(self, self === settling);
  }

  /** Takes the starting value through the layers of its declaration, and keeps the result. */
  #begin(self: object, settles: boolean): unknown {
    const { declared, lateInitializer, name } = this.#place;
    const { factory, default: preset } = this.#start;
    const starting = (this.#starting ??= new Map());
    let value = lateInitializer?.(self);
    starting.set(self, PENDING);
    try {
      if (value === undefined && !this.#hasStart()) return undefined;
      if (value === undefined) value = factory ? factory(self) : preset;
      starting.set(self, value);
      // While the journal is open every write takes `store`, which catches this one.
      const set = declared!.fset;
      if (set) atomically(self, () => writeInitial(set, self, name, value));
      value = starting.get(self);
    } finally {
      starting.delete(self);
    }
    const isState = settles || factory || (isObject(value) && !Object.isFrozen(value));
    if (isState && Object.isExtensible(self)) this.store(self, value);
    else setCell(obtain(this.#aside, self, emptyCell), self, value);
    return value;
  }
}
