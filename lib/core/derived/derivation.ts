// A derivation is the common part of `computed`, `cached` and `masking`, for one attribute of one
// class. It finds each object's `Result`, and reads it.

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
import { getOrCreate, isPromise, isPrototype } from '../support/objects.js';
import { Cell } from './cell.js';
import freshRead from './fresh-read.template.js';
import { EMPTY, type Formula, isFailure, Result } from './result.js';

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
  readonly #cells: HiddenSlot<Cell<Result>>;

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
      Cell.isReady,
      context,
      this.#read.bind(this),
      this.#readTracked.bind(this),
    );
  }

  /**
   * Drops the cached result, and those of the attributes that override it or that it overrides.
   * Their consumers become out of date.
   */
  reset(self: object): void {
    const levels = [...new Set([this, ...derivationsNamed(self, this.name)])];
    const sources = levels.map(({ source }) => source).filter(({ isTracked }) => isTracked);
    batch(() => {
      invalidate(sources, self);
      // The base goes first, because a synchronous Vue watcher may read the attribute between two
      // of these.
      for (const level of levels.reverse()) level.forget(self);
    });
  }

  /** Drops only this derivation's result, and invalidates nothing. */
  forget(self: object): void {
    const visibleCell = this.#cells.get(self);
    if (!visibleCell) return;
    const { cell, owner, isReactive } = visibleCell.result;
    cell.others = cell.latest = undefined;
    const result = new Result(this.#formula, cell, owner, isReactive);
    // The copy is dropped first, because a synchronous Vue watcher may read the attribute during the write.
    cell.dropCopy();
    visibleCell.result = result;
  }

  cellOf(self: object): Cell<Result> | undefined {
    return this.#cells.get(self)?.result.cell;
  }

  /**
   * The result for `self`, made on first use. If the cell reads back as another object, `self` is a
   * reactive Proxy that has wrapped it.
   */
  resultOf(self: object): Result {
    let visibleCell = this.#cells.get(self);
    if (!visibleCell) {
      const cell = this.#createCell(self);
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

  /** A consumer usually reads many results that are up to date. This path is small enough to inline. */
  #readTracked(self: object, cell: Cell<Result>): unknown {
    const { result } = cell;
    if (result.owner !== self || (result.readyAt !== clock.time && result.needsCheck()))
      return this.#read(self, cell);
    const { value } = result;
    context.consumer!.track(this.source, self, value, result);
    liveValueOf(value)?.trackReference();
    return value;
  }

  #read(self: object, cell: Cell<Result> | undefined): unknown {
    const first = cell?.result;
    const result = first?.owner === self ? first : this.#find(unwrapView(self));
    const { consumer } = context;
    // Track before computing, so that the consumer depends on the attribute even if this read
    // throws.
    const dependency = consumer?.track(this.source, result.owner, EMPTY, result);
    if (result.readyAt !== clock.time && result.needsCheck()) {
      this.#prepare(result);
      result.refresh();
    } else result.cell.copyFrom(result);
    const { value } = result;
    if (dependency?.seen === EMPTY) dependency.seen = value;
    if (consumer !== undefined) liveValueOf(value)?.trackReference();
    // The getter may have written something, and so woken effects. After a silent read, the caller
    // runs them.
    if (consumer === undefined && !isSilent()) flush();
    if (isFailure(value)) throw value.error;
    return value;
  }

  #createCell(self: object): Cell<Result> {
    return new Cell(self, cell => new Result(this.#formula, cell, self, false));
  }

  /** A prototype gets a new result each time, since its instances would inherit a cached one. */
  #find(self: object): Result {
    return isPrototype(self) ? this.#createCell(self).result : this.resultOf(self);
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
    // A thrown promise, as for React's Suspense, asks the reader to try again later.
    const { value } = result;
    if (isFailure(value) && (!this.#keepsErrors || isPromise(value.error))) result.set(EMPTY);
    // A reactive Proxy tracks reads itself, and must see every source at each outermost read.
    // Advancing the clock forces that.
    if (result.isReactive && context.openUpdates === 0) tick();
  }
}

/** The derivations of an attribute and of those that it overrides, the subclass's first. */
export function derivationsNamed(self: object, name: Key): Derivation[] {
  const all = attributesNamed(self, name).flatMap(({ traits }) => traits.derivations ?? []);
  return [...new Set(all)];
}

/** Whether the attribute is `computed`, `cached` or `masking`, under whatever layers. */
export function hasDerivation(attribute: Attribute | undefined): boolean {
  return !!attribute?.traits.derivations;
}
