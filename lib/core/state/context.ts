// What is under way at this moment: a computation, a transaction, a batch or a delivery.

import type { Journal } from './journal.js';
import type { Source, Tracker } from './source.js';

/**
 * These fields share one object because hot functions switch several of them at once, and cannot
 * afford a call or a stack frame for each. Other state lives in the module that owns it.
 */
export interface Context {
  /** The derived value or effect that is running. Each read is recorded as its dependency. */
  consumer: Tracker | undefined;
  /** The effect that is running. It owns the effects that are created during its run. */
  effect: object | undefined;

  /** The journal of the innermost transaction. */
  journal: Journal | undefined;
  /**
   * Whether writes are journalled. Those of a derived getter or a factory are not, even in a
   * transaction.
   */
  isRecording: boolean;

  /** The number of the open batch, or zero if there is none. */
  batch: number;
  /** Whether listeners and effects are being called. */
  isDelivering: boolean;
  /** Whether a delivery has anything to do: a job to run, or an error to throw. */
  hasBacklog: boolean;
  /** How many observed writes and computations are running. Effects wait until there are none. */
  openUpdates: number;
}

/**
 * The context, for the few functions that switch it. Each must restore what it changed,
 * `hasBacklog` apart, by plain assignment in a `finally` or `catch`, before it makes any call.
 * After a stack overflow a call can fail too, and would leave the context wrong for good.
 */
export const writableContext: Context = {
  consumer: undefined,
  effect: undefined,
  journal: undefined,
  isRecording: false,
  batch: 0,
  isDelivering: false,
  hasBacklog: false,
  openUpdates: 0,
};

/** The same object, for all code that only reads it. */
export const context: Readonly<Context> = writableContext;

/** Whether the program has anything that tracks reads. */
export class Tracking {
  /**
   * Absent until it is set, and never changed after. V8 treats both states as constants, so testing
   * it costs nothing. A field that went from false to true would be loaded on every read. It is on
   * a class instance because an object literal shares its shape with others, which would need a
   * check too.
   */
  declare isEnabled?: true;
  /**
   * Present once the program has deep rules or deep listeners. A tracked field calls it before each
   * change. Where the change needs a transaction of its own, this makes it in one and returns true.
   */
  declare transact?: (
    source: Source,
    change: (self: object, value: unknown) => void,
    self: object,
    value?: unknown,
  ) => boolean;
}

/** A field's getter looks at `context.consumer` only once `tracking.isEnabled` is set. */
export const tracking: Readonly<Tracking> = /* @__PURE__ */ new Tracking();

/** Call this before anything that needs to hear of reads becomes `context.consumer`. */
export function enableTracking(): void {
  (tracking as Tracking).isEnabled ??= true;
}

/** Returns `fn(a, b)`. What that reads does not become a dependency of the running consumer. */
export function untrack<Result, A, B>(fn: (a: A, b: B) => Result, a?: A, b?: B): Result {
  const { consumer } = context;
  writableContext.consumer = undefined;
  try {
    return fn(a!, b!);
  } finally {
    writableContext.consumer = consumer;
  }
}

/** Returns `fn(arg)`. Its reads are tracked by `consumer`, and `effect` owns its new effects. */
export function runTrackedBy<Result, Arg>(
  consumer: Tracker | undefined,
  effect: object | undefined,
  fn: (arg: Arg) => Result,
  arg: Arg,
): Result {
  const { consumer: outerConsumer, effect: outerEffect } = context;
  writableContext.consumer = consumer;
  writableContext.effect = effect;
  try {
    return fn(arg);
  } finally {
    writableContext.consumer = outerConsumer;
    writableContext.effect = outerEffect;
  }
}

/** Calls `fn` as if no effect were running: nothing tracks its reads or owns its new effects. */
export function detached(fn: () => void): void {
  runTrackedBy(undefined, undefined, () => fn(), undefined);
}
