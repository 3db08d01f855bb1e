import { impossible } from '../core/attribute-error.js';
import { specialize } from '../core/codegen.js';
import { attributesNamed, findAttribute } from '../core/lookup.js';
import { isPromise, isPrototype, obtain } from '../core/objects.js';
import type { Place } from '../core/place.js';
import { traitsOf } from '../core/property.js';
import type { Key } from '../core/protocol.js';
import { Scratch } from '../core/scratch.js';
import { sourceOf } from '../core/stand-ins.js';
import type { Traits } from '../core/traits.js';
import { label } from '../core/wording.js';
import { addDependent, resetDependents } from '../observers/dependents.js';
import { requireObservable } from '../observers/observable.js';
import { type Cell, cellReader, emptyCell, setCell } from './cell.js';

declare module '../core/traits.js' {
  interface Traits {
    /** The caches among the attribute's layers. */
    readonly caches?: readonly Cache[];
  }
}

/** The results of one installation of `cached` or `masking`. */
export class Cache {
  readonly read: (self: object) => unknown;
  readonly traits: Traits;
  protected readonly name: Key;
  readonly #compute: (self: object) => unknown;
  readonly #dependsOn: readonly Key[];
  readonly #cells: Scratch<Cell>;
  readonly #computing = new Set<object>();
  /** The objects whose dependencies know of this cache. */
  readonly #subscribed: Scratch<object>;

  constructor(place: Place, compute: (self: object) => unknown, dependsOn: readonly Key[]) {
    this.name = place.name;
    this.#compute = compute;
    this.#dependsOn = dependsOn;
    this.#cells = new Scratch(place.name);
    this.#subscribed = new Scratch(place.name);
    this.read = specialize(place, cellReader, this.#cells.key, self => this.#fill(sourceOf(self)));
    this.traits = { caches: [this, ...(traitsOf(place.top).caches ?? [])] };
  }

  /** Forgets the result at every level of an override, and all that depends on it. */
  reset(self: object): void {
    for (const cache of new Set([this, ...cachesNamed(self, this.name)])) cache.forget(self);
    resetDependents(self, this.name);
  }

  keep(self: object, value: unknown): void {
    setCell(obtain(this.#cells, self, emptyCell), self, value);
  }

  protected forget(self: object): void {
    const cell = this.#cells.get(self);
    if (cell?.owner) setCell(cell, undefined);
  }

  protected holds(self: object, value: unknown): boolean {
    return this.#cells.get(self)?.value === value;
  }

  #fill(self: object): unknown {
    // Behind a Proxy the cell has another owner, and is still the right one.
    const cell = this.#cells.get(self);
    if (cell?.owner) return cell.value;
    if (this.#computing.has(self)) {
      throw impossible('cycle', self, this.name, 'reads itself. To reach the base, use super');
    }
    const keeps = !isPrototype(self);
    if (keeps) this.#subscribe(self);
    let value: unknown;
    this.#computing.add(self);
    try {
      value = this.#compute.call(undefined, self);
    } finally {
      this.#computing.delete(self);
    }
    if (!keeps) return value;
    this.keep(self, value);
    if (isPromise(value)) value.then(undefined, () => this.#drop(self, value));
    return value;
  }

  #drop(self: object, rejected: unknown): void {
    if (!this.holds(self, rejected)) return;
    this.forget(self);
    resetDependents(self, this.name);
  }

  /**
   * Asks to be reset by all that the result depends on: by name, through other cached attributes,
   * and through the levels that this one overrides. So no reset has to be passed along.
   */
  #subscribe(self: object): void {
    const levels = cachesNamed(self, this.name);
    const names = new Set(this.#dependsOn);
    for (const cache of levels.slice(levels.indexOf(this) + 1)) {
      for (const name of cache.#dependsOn) names.add(name);
    }
    if (names.size === 0 || this.#subscribed.get(self)) return;
    const homes = new Map<Key, object | undefined>();
    for (const name of names) {
      const caches = cachesNamed(self, name);
      for (const cache of caches) for (const further of cache.#dependsOn) names.add(further);
      const fact = `is neither observable nor cached, so ${label(self, this.name)} cannot depend on it`;
      const source =
        caches.length > 0 ? findAttribute(self, name) : requireObservable(self, name, fact);
      homes.set(name, source?.installation?.place.home);
    }
    const forget = (): void => this.forget(self);
    for (const [name, home] of homes) addDependent(self, name, home, forget);
    this.#subscribed.set(self, forget);
  }
}

/** The caches of every level of an attribute, the most derived first. */
function cachesNamed(self: object, name: Key): Cache[] {
  const caches = new Set<Cache>();
  for (const { traits } of attributesNamed(self, name)) {
    for (const cache of traits.caches ?? []) caches.add(cache);
  }
  return [...caches];
}
