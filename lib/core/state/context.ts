// All that is under way. Whoever changes a field here puts it back, on an error too, by plain
// assignment and before any call, so that not even a stack overflow can leave it stuck.

import type { Key } from '../support/keys.js';
import type { Journal } from './journal.js';
import type { Tracker } from './source.js';

export interface Context {
  /** Rises with each change of anything that is tracked. It is never put back. */
  clock: number;
  /** Who is told of each read. */
  consumer: Tracker | undefined;
  /** The effect that owns those which are made now. */
  effect: object | undefined;
  /** Above zero while the library reads for itself, which no listener hears. */
  muted: number;

  /** The number of the open batch, or zero. */
  batch: number;
  /** Whether listeners and effects are being called. */
  isDelivering: boolean;
  /** Whether anything waits for a delivery: a job, an error or a leftover. */
  hasBacklog: boolean;
  /** How many writes and computations must end before an effect may run. */
  openUpdates: number;

  /** The journal of the innermost transaction. */
  journal: Journal | undefined;
  /** Whether changes enter the journal. Those that make a lazy value do not. */
  isRecording: boolean;

  /** The attribute whose initial value is being written. */
  initialObject: object | undefined;
  initialName: Key | undefined;
  /** A new object with many fields, which is being filled. */
  wide: object | undefined;
  /** The prototypes of the models whose constructors are running, innermost first. */
  building: { readonly prototype: object; readonly outer: Context['building'] } | undefined;
  /** The class that `create` is constructing, whose check must wait for the values. */
  creating: object | undefined;

  /** How many objects and collections of the input enclose the value that is being written. */
  depth: number;
  /** Whether the call under way drops the keys that cannot be written. */
  ignoring: boolean;
}

export const context: Context = {
  clock: 0,
  consumer: undefined,
  effect: undefined,
  muted: 0,
  batch: 0,
  isDelivering: false,
  hasBacklog: false,
  openUpdates: 0,
  journal: undefined,
  isRecording: false,
  initialObject: undefined,
  initialName: undefined,
  wide: undefined,
  building: undefined,
  creating: undefined,
  depth: 0,
  ignoring: false,
};

/** Returns `fn(a, b)`, whose reads are nobody's dependency. */
export function untrack<Result, A, B>(fn: (a: A, b: B) => Result, a?: A, b?: B): Result {
  const { consumer } = context;
  context.consumer = undefined;
  try {
    return fn(a!, b!);
  } finally {
    context.consumer = consumer;
  }
}

/** Calls `fn` outside any effect: nobody tracks its reads or owns the effects that it makes. */
export function detached(fn: () => void): void {
  const { consumer, effect } = context;
  context.consumer = context.effect = undefined;
  try {
    fn();
  } finally {
    context.consumer = consumer;
    context.effect = effect;
  }
}
