// One installation of `computed`, `cached` or `masking`: finds each object's result, and reads it.

import { specialize } from '../codegen.js';
import { type Attribute, attributesNamed } from '../descriptors/lookup.js';
import { traitsOf } from '../descriptors/property.js';
import type { InnerSite } from '../descriptors/site.js';
import type { Traits } from '../descriptors/traits.js';
import { unwrapView } from '../descriptors/views.js';
import { attributeError } from '../errors/attribute-error.js';
import { batch } from '../reactivity/batch.js';
import { flush } from '../reactivity/delivery.js';
import { invalidate } from '../reactivity/invalidation.js';
import { isSilent } from '../reactivity/silent-reads.js';
import { clock, tick } from '../state/clock.js';
import { context } from '../state/context.js';
import { liveValueOf, Source } from '../state/source.js';
import { HiddenSlot } from '../support/hidden-slot.js';
import type { Key } from '../support/keys.js';
import { getOrCreate, isPrototype } from '../support/objects.js';
import freshRead from './fresh-read.template.js';
import { Cell, EMPTY, type Formula, isFailure, Result } from './result.js';

declare module '../descriptors/traits.js' {
  interface Traits {
    /** The derivations among the attribute's layers, top first. */
    readonly derivations?: readonly Derivation[];
  }
}

export class Derivation {
  readonly name: Key;
  readonly get: (self: object) => unknown;
  readonly source: Source;
  readonly traits: Traits;
  readonly #formula: Formula;
  readonly #keepsErrors: boolean;
  readonly #cells: HiddenSlot<Cell>;

  constructor(site: InnerSite, formula: Formula, keepsErrors: boolean) {
    const { derivations = [], sources = [] } = traitsOf(site.top);
    this.name = site.name;
    this.#formula = formula;
    this.#keepsErrors = keepsErrors;
    this.#cells = new HiddenSlot(site.name);
    this.source = new Source(site.name, self => this.#cells.get(self)?.result);
    this.traits = { derivations: [this, ...derivations], sources: [this.source, ...sources] };
    this.get = specialize(
      site.holder,
      freshRead,
      this.#cells.key,
      clock,
      context,
      this.#read.bind(this),
    );
  }

  /** Forgets the result at every level of an override. All that depends on it is out of date. */
  reset(self: object): void {
    const levels = [...new Set([this, ...derivationsNamed(self, this.name)])];
    const sources = levels.map(({ source }) => source).filter(({ isTracked }) => isTracked);
    batch(() => {
      invalidate(sources, self);
      // The base goes first: a synchronous watcher of Vue's may read at any moment in between.
      for (const level of levels.reverse()) level.forget(self);
    });
  }

  /** Forgets the result at this level, and tells nobody. */
  forget(self: object): void {
    const visibleCell = this.#cells.get(self);
    if (!visibleCell) return;
    const { cell, owner, isReactive } = visibleCell.result;
    cell.others = cell.latest = undefined;
    visibleCell.result = new Result(this.#formula, cell, owner, isReactive);
  }

  cellOf(self: object): Cell | undefined {
    return this.#cells.get(self)?.result.cell;
  }

  /** A reactive Proxy gives itself away by showing the cell wrapped in another Proxy. */
  resultOf(self: object): Result {
    let visibleCell = this.#cells.get(self);
    if (!visibleCell) {
      const cell = new Cell(this.#formula, self);
      this.#cells.set(self, cell);
      visibleCell = this.#cells.get(self)!;
      if (visibleCell !== cell) cell.result = new Result(this.#formula, cell, self, true);
    }
    const { result } = visibleCell;
    if (result.owner === self) return result;
    const { cell } = result;
    const create = (): Result => new Result(this.#formula, cell, self, visibleCell !== cell);
    return getOrCreate((cell.others ??= new WeakMap()), self, create);
  }

  #read(self: object, known: Result | undefined): unknown {
    const result = known ?? this.#find(unwrapView(self));
    const { consumer } = context;
    // Listed first, so that the consumer depends on it even if this read fails.
    const dependency = consumer?.track(this.source, result.owner, EMPTY, result);
    if (result.readyAt !== clock.time) {
      this.#prepare(result);
      result.refresh();
    }
    const { value } = result;
    if (dependency?.seen === EMPTY) dependency.seen = value;
    if (consumer !== undefined) liveValueOf(value)?.trackReference();
    // The getter may have woken effects. Where the library reads for itself, it runs them later.
    if (consumer === undefined && !isSilent()) flush();
    if (isFailure(value)) throw value.error;
    return value;
  }

  /** A prototype keeps nothing. */
  #find(self: object): Result {
    return isPrototype(self) ? new Cell(this.#formula, self).result : this.resultOf(self);
  }

  #prepare(result: Result): void {
    if (result.isRunning) {
      throw attributeError(
        'cycle',
        result.owner,
        this.name,
        'reads itself, perhaps through another derived attribute. In an override, use super',
      );
    }
    if (!this.#keepsErrors && isFailure(result.value)) result.set(EMPTY);
    // A reactive Proxy must be shown all sources at each read from outside, so all are looked at.
    if (result.isReactive && context.openUpdates === 0) tick();
  }
}

/** The derivations of every level of an attribute, the most derived first. */
export function derivationsNamed(self: object, name: Key): Derivation[] {
  const all = attributesNamed(self, name).flatMap(({ traits }) => traits.derivations ?? []);
  return [...new Set(all)];
}

/** Whether the attribute is `computed`, `cached` or `masking`, under whatever layers. */
export function hasDerivation(attribute: Attribute | undefined): boolean {
  return !!attribute?.traits.derivations;
}
