// The cached result of one derived attribute on one object.

import { Consumer, type DependencyLink, type DerivedConsumer } from '../reactivity/consumer.js';
import { epoch } from '../reactivity/delivery.js';
import { exposeInvalidation } from '../reactivity/invalidation.js';
import type { Subscribers } from '../reactivity/subscribers.js';
import { clock, tick } from '../state/clock.js';
import { context, writableContext } from '../state/context.js';
import { onRollback } from '../state/rollback.js';
import { isUnchanged } from '../state/source.js';
import { isOverflow } from '../support/objects.js';
import type { Cell } from './cell.js';
import { noteSubscription, reliable } from './reliable-writes.js';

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

export class Result extends Consumer implements DerivedConsumer {
  readonly cell: Cell<Result>;
  readonly owner: object;
  value: unknown = EMPTY;
  /** While the clock shows this time, a read may return `value` with no check at all. */
  readyAt = -1;
  /** The time at which it was last known to be up to date. */
  checkedAt = -1;
  isRunning = false;
  /** Whether the owner is a Proxy, such as Vue's, that tracks reads for itself. */
  readonly isReactive: boolean;
  subscribers: Subscribers | undefined = undefined;
  readonly #formula: Formula;
  /** The epoch in which it was last woken, or -1 if it has not been since its last check. */
  #wokenIn = -1;
  /** The time of its last full check, if it has been observed ever since. Otherwise -1. */
  #fullCheckAt = -1;
  #runs = 0;

  constructor(formula: Formula, cell: Cell<Result>, owner: object, isReactive: boolean) {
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

  override onSubscribe(dependency: DependencyLink): void {
    this.#fullCheckAt = -1;
    noteSubscription(this.owner, dependency);
  }

  needsCheck(): boolean {
    const { time } = clock;
    const isUntouched =
      this.#wokenIn === -1 &&
      this.#fullCheckAt >= reliable.since &&
      reliable.until === time &&
      this.observerCount > 0;
    if (isUntouched) this.checkedAt = this.readyAt = time;
    return !isUntouched;
  }

  /**
   * Recomputes the value if a dependency has changed. A chain of derived values recurses through
   * here, so it is all one function, to use one stack frame. */
  refresh(): void {
    const { time } = clock;
    const { consumer, effect, isRecording } = context;
    if (this.checkedAt === time || this.isRunning) return;
    const isObserved = this.observerCount > 0;
    this.#wokenIn = this.#fullCheckAt = -1;
    this.isRunning = true;
    writableContext.openUpdates++;
    // What the getter writes is not journalled: a rollback that undid it could leave the cached
    // value without it.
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
          // Do not cache a stack overflow: it does not follow from the dependencies, and some may
          // be untracked.
          if (isOverflow(error)) throw error;
          this.value = new Failure(error);
        }
        this.dropUnusedDependencies();
        this.#runs++;
        this.cell.latest = this;
        if (afterRollback) onRollback(afterRollback);
      }
      if (this.isReactive) this.#exposeSources();
      // `time` is from before the run. If the getter wrote one of its own sources, the next read
      // checks again.
      this.#setChecked(time, this.isReactive || isFailure(this.value) ? -1 : time);
      if (isObserved) this.#fullCheckAt = this.readyAt;
    } finally {
      // Only a stack overflow leaves it unchecked. It may lack dependencies then, and fail to wake others. So
      // no change so far counts as reliable.
      if (this.checkedAt !== time) reliable.since = clock.time + 1;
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
    this.#setChecked(-1, -1);
    tick();
  }

  #setChecked(checkedAt: number, readyAt: number): void {
    this.checkedAt = checkedAt;
    this.readyAt = readyAt;
    this.cell.copyFrom(this);
  }

  /**
   * Reads the sources through a reactive Proxy. Its own tracking would not see them behind a cached
   * value.
   */
  #exposeSources(): void {
    for (const { source, object } of this.dependencies) {
      try {
        exposeInvalidation(source, object);
        const value = source.currentValue(object) as Partial<Iterable<unknown>> | undefined;
        if (Array.isArray(value) || value instanceof Set || value instanceof Map)
          value[Symbol.iterator]();
      } catch {
        // The getter got the same error, and has handled or cached it.
      }
    }
  }

  /**
   * Returns a callback that restores the present value and dependencies after a rollback, unless
   * the next run's value is still valid then.
   */
  #rollbackCallback(): (subject: object) => void {
    const { value } = this;
    const runs = this.#runs;
    const before = this.dependencies.map(({ source, object, seen, result, checkedAt }) => ({
      source,
      object,
      seen,
      result,
      checkedAt,
    }));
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
