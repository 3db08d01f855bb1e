import { clock } from '../state/clock.js';

/** What a cell needs of a result. */
interface Cached {
  readonly value: unknown;
  readonly readyAt: number;
}

/**
 * Holds the results of one derived attribute, in a hidden slot of the object. A Proxy of the object sees
 * the same cell, and so do some kinds of copy. The library cannot tell a Proxy from a copy, so each gets
 * a result of its own.
 */
export class Cell<Result extends Cached = Cached> {
  // Copies of three fields of `result`, which save a read one memory access. They are private so that
  // they cannot be read through a reactive Proxy, whose reads must all reach the result.
  #owner: object;
  #readyAt = -1;
  #value: unknown;
  /** The result for the object through which the attribute was first read. */
  result: Result;
  others: WeakMap<object, Result> | undefined = undefined;
  /** The result that was computed last. `cached` shares its value with the others where it can. */
  latest: Result | undefined = undefined;

  constructor(owner: object, createResult: (cell: Cell<Result>) => Result) {
    this.#owner = owner;
    this.result = createResult(this);
  }

  /** Whether the value for `self` is known to be up to date, so that `readyValue` gives it. */
  static isReady(cell: Cell, self: object): boolean {
    // A Proxy of the cell has no private fields.
    return #owner in cell && cell.#owner === self && cell.#readyAt === clock.time;
  }

  readyValue(): unknown {
    return this.#value;
  }

  /**
   * Call this after a result's value has changed. It need not be called when only `readyAt` has: an old copy
   * of that just misses the fast path.
   */
  copyFrom(result: Result): void {
    if (result !== this.result) return;
    this.#readyAt = result.readyAt;
    this.#value = result.value;
  }

  /** Call this before `result` is replaced. */
  dropCopy(): void {
    this.#readyAt = -1;
    this.#value = undefined;
  }
}
