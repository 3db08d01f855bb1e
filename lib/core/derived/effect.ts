import { batch } from '../reactivity/batch.js';
import { throwAll } from '../reactivity/delivery.js';
import {
  type AbortSignalLike,
  assertSignal,
  disposable,
  onAbort,
  type Stop,
} from '../reactivity/stop.js';
import { Watcher } from '../reactivity/watcher.js';
import { context, detached, untrack } from '../state/context.js';
import { assertFunction, assertOptions } from '../support/arguments.js';
import type { Key } from '../support/keys.js';

/** What `effect` accepts. */
export interface EffectOptions {
  /** Stops the effect when it aborts. */
  readonly signal?: AbortSignalLike | undefined;
}

/**
 * Runs `fn` now, and again whenever something that it read has changed. `fn` may return a clean-up.
 * An effect that is made inside another ends when that one runs again or stops. Returns `stop()`.
 *
 * @example
 * ```ts
 * class Counter { @field() accessor count = 0; }
 * const counter = new Counter();
 * const stop = effect(() => console.log(counter.count)); // logs 0
 * counter.count++; // logs 1
 * stop();
 * ```
 */
export function effect(fn: () => unknown, options?: EffectOptions): Stop {
  assertFunction('effect()', fn);
  if (options !== undefined) assertOptions('effect()', options, { signal: 'object' });
  assertSignal('effect()', options?.signal);
  if (options?.signal?.aborted) return disposable(() => {});
  const created = new Effect(fn, options?.signal);
  try {
    created.run();
  } catch (error) {
    // The caller gets an error in place of `stop()`, so the effect must not stay active.
    created.stop();
    throw error;
  }
  return disposable(() => created.stop());
}

/**
 * Returns `fn()`. What it reads does not become a dependency of the running effect or derived
 * value.
 *
 * @example
 * ```ts
 * class Counter { @field() accessor count = 0; }
 * const counter = new Counter();
 * effect(() => console.log(untracked(() => counter.count))); // logs 0
 * counter.count++; // the effect does not run again
 * ```
 */
export function untracked<Result>(fn: () => Result): Result {
  assertFunction('untracked()', fn);
  return untrack(() => fn());
}

class Effect extends Watcher {
  #fn: (() => unknown) | undefined;
  #owner = context.effect as Effect | undefined;
  #owned: Set<Effect> | undefined = undefined;
  #cleanUp: unknown = undefined;
  #isRunning = false;
  readonly #signal: AbortSignalLike | undefined;
  readonly #leaveSignal: (() => void) | undefined;

  constructor(fn: () => unknown, signal: AbortSignalLike | undefined) {
    super();
    this.#fn = fn;
    this.#signal = signal;
    this.#leaveSignal = signal && onAbort(signal, () => this.stop());
    if (this.#owner) (this.#owner.#owned ??= new Set()).add(this);
  }

  attributeToBlame(): [object | undefined, Key] {
    const latest = [...this.dependencies].sort(
      (a, b) => b.source.writtenAt - a.source.writtenAt,
    )[0];
    if (!latest) return [undefined, 'An effect'];
    const { source, object } = latest;
    return source.attributeOf?.(object) ?? [object, source.name];
  }

  check(): void {
    // Run a queued outer effect first, because its new run stops this one.
    let owner = this.#owner;
    while (owner && !owner.isQueued) owner = owner.#owner;
    owner?.check();
    if (this.#signal?.aborted) this.stop();
    else if (!this.isUpToDate()) this.run();
  }

  run(): void {
    batch(() => {
      const errors = this.#cleanUpLastRun([]);

      this.#isRunning = true;
      try {
        if (this.#fn) this.#cleanUp = this.runTracked(Effect.#call, this);
      } catch (error) {
        errors.push(error);
      } finally {
        this.#isRunning = false;
      }
      if (this.isStopped) this.#cleanUpLastRun(errors);
      if (errors.length > 0) throwAll(errors);
    });
  }

  override stop(): void {
    if (this.isStopped) return;
    super.stop();
    this.#leaveSignal?.();
    if (this.#owner) this.#owner.#owned?.delete(this);
    this.#fn = this.#owner = undefined;
    if (this.#isRunning) return;
    batch(() => {
      const errors = this.#cleanUpLastRun([]);
      if (errors.length > 0) throwAll(errors);
    });
  }

  static #call(running: Effect): unknown {
    return running.#fn!.call(undefined);
  }

  /**
   * Stops the effects that the last run made, then calls its clean-up. Adds what they throw to
   * `errors`.
   */
  #cleanUpLastRun(errors: unknown[]): unknown[] {
    const owned = this.#owned;
    const cleanUp = this.#cleanUp;
    this.#owned = this.#cleanUp = undefined;
    if (owned) for (const one of owned) attempt(() => one.stop(), errors);
    if (typeof cleanUp === 'function') attempt(cleanUp as () => void, errors);
    return errors;
  }
}

function attempt(fn: () => void, errors: unknown[]): void {
  try {
    detached(fn);
  } catch (error) {
    errors.push(error);
  }
}
