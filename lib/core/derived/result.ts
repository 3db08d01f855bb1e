// What one object keeps of one derived attribute.

import { Consumer, type DependencyLink, type DerivedConsumer } from '../reactivity/consumer.js';
import { epoch } from '../reactivity/delivery.js';
import { exposeInvalidation } from '../reactivity/invalidation.js';
import type { Subscribers } from '../reactivity/subscribers.js';
import { clock, tick } from '../state/clock.js';
import { context, writableContext } from '../state/context.js';
import { onRollback } from '../state/rollback.js';
import { isUnchanged } from '../state/source.js';
import { isOverflow } from '../support/objects.js';

/** The value of a result that has not been computed. */
export const EMPTY = /* @__PURE__ */ Symbol();

/** The value of a result whose getter threw. */
class Failure {
  readonly error: unknown;

  constructor(error: unknown) {
    this.error = error;
  }
}

export interface Formula {
  /** Gives the new value. It runs with the result as `context.consumer`. */
  readonly compute: (self: object) => unknown;
  readonly equals: ((oldValue: unknown, value: unknown) => boolean) | undefined;
}

/**
 * Sits on the object, where its Proxies and some kinds of copy find it too. They cannot be told
 * from each other, so each has a result of its own.
 */
export class Cell {
  /** That of the object through which it was first read. */
  result: Result;
  others: WeakMap<object, Result> | undefined = undefined;
  /** The one that was computed last. */
  latest: Result | undefined = undefined;

  constructor(formula: Formula, owner: object) {
    this.result = new Result(formula, this, owner, false);
  }
}

export class Result extends Consumer implements DerivedConsumer {
  readonly cell: Cell;
  readonly owner: object;
  value: unknown = EMPTY;
  /** The clock at which `value` can be handed out with no further look. */
  readyAt = -1;
  /** The clock at which it last held. */
  checkedAt = -1;
  isRunning = false;
  /** Whether the owner is a Proxy, such as Vue's, that tracks reads for itself. */
  readonly isReactive: boolean;
  subscribers: Subscribers | undefined = undefined;
  readonly #formula: Formula;
  #wokenIn = -1;
  #runs = 0;

  constructor(formula: Formula, cell: Cell, owner: object, isReactive: boolean) {
    super();
    this.#formula = formula;
    this.cell = cell;
    this.owner = owner;
    this.isReactive = isReactive;
  }

  /** Keeps Vue and its like from wrapping it in a Proxy. */
  get [Symbol.toStringTag](): string {
    return 'Result';
  }

  wake(): void {
    if (this.#wokenIn === epoch.current) return;
    this.#wokenIn = epoch.current;
    this.subscribers?.wakeConsumers();
  }

  /** A long chain is computed by recursion, so this does the whole of it in one stack frame. */
  refresh(): void {
    const { time } = clock;
    const { consumer, effect, isRecording } = context;
    if (this.checkedAt === time || this.isRunning) return;
    this.isRunning = true;
    writableContext.openUpdates++;
    // What it writes belongs to the value that is kept, and no rollback takes that back alone.
    writableContext.isRecording = false;
    writableContext.consumer = writableContext.effect = undefined;
    try {
      if (this.value === EMPTY || !this.isUpToDate()) {
        const afterRollback = context.journal && this.#rollbackCallback();
        const before = this.value;
        const { compute, equals } = this.#formula;
        this.value = EMPTY;
        this.trackedCount = 0;
        writableContext.consumer = this;
        try {
          const value = compute(this.owner);
          writableContext.consumer = undefined;
          this.value = equals && isValue(before) && equals(before, value) ? before : value;
        } catch (error) {
          // An overflow says nothing of the sources, and may have kept some from being listed.
          if (isOverflow(error)) throw error;
          this.value = new Failure(error);
        }
        this.dropUnusedDependencies();
        this.#runs++;
        this.cell.latest = this;
        if (afterRollback) onRollback(afterRollback);
      }
      if (this.isReactive) this.#exposeSources();
      // If it has written to a source of its own, the clock has moved on, and it will look again.
      this.checkedAt = time;
      this.readyAt = this.isReactive || isFailure(this.value) ? -1 : time;
    } finally {
      this.isRunning = false;
      writableContext.openUpdates--;
      writableContext.isRecording = isRecording;
      writableContext.consumer = consumer;
      writableContext.effect = effect;
    }
  }

  /** Puts a value in place with no computation. The dependencies stay. */
  set(value: unknown): void {
    this.value = value;
    this.checkedAt = this.readyAt = -1;
    tick();
  }

  /** Shows the sources to the owner's own tracking, which a cached value would hide them from. */
  #exposeSources(): void {
    for (const { source, object } of this.dependencies) {
      try {
        exposeInvalidation(source, object);
        const value = source.currentValue(object) as Partial<Iterable<unknown>> | undefined;
        if (Array.isArray(value) || value instanceof Set || value instanceof Map)
          value[Symbol.iterator]();
      } catch {
        // The getter has met the same error.
      }
    }
  }

  /** After a rollback: back to the value from before this run, unless the new one is untouched. */
  #rollbackCallback(): (subject: object) => void {
    const { value } = this;
    const runs = this.#runs;
    const before = this.dependencies.map(one => ({ ...one }) as DependencyLink);
    return subject => {
      const isStillValid = subject !== this.owner && this.dependencies.every(isUnchanged);
      if (isStillValid || this.#runs <= runs || this.isRunning) return;
      this.#runs = runs;
      this.set(value);
      if (value === EMPTY) return;
      this.trackedCount = 0;
      for (const { source, object, seen, result, checkedAt } of before) {
        this.track(source, object, seen, result).checkedAt = checkedAt;
      }
      this.dropUnusedDependencies();
    };
  }
}

export function isFailure(value: unknown): value is Failure {
  return typeof value === 'object' && value instanceof Failure;
}

export function isValue(value: unknown): boolean {
  return value !== EMPTY && !isFailure(value);
}
