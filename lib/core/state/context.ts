// All that is under way. Whoever changes a field here puts it back, on an error too, by plain
// assignment and before any call, so that not even a stack overflow can leave it stuck.

import type { Journal } from './journal.js';
import type { Key } from '../descriptors/protocol.js';
import type { Tracker } from './source.js';

export interface Now {
  /** Rises with each change of anything that is tracked. It is never put back. */
  clock: number;
  /** Who is told of each read. */
  reader: Tracker | undefined;
  /** The effect that owns those which are made now. */
  effect: object | undefined;
  /** Above zero while the library reads for itself, which no listener hears. */
  muted: number;

  /** The number of the open batch, or zero. */
  batch: number;
  /** Whether listeners and effects are being called. */
  delivering: boolean;
  /** Whether anything waits for a delivery: a job, an error or a leftover. */
  hasBacklog: boolean;
  /** How many writes and computations must end before an effect may run. */
  unfinished: number;

  /** The journal of the innermost transaction. */
  journal: Journal | undefined;
  /** Whether changes enter the journal. Those that make a lazy value do not. */
  recording: boolean;

  /** The attribute whose initial value is being written. */
  initialObject: object | undefined;
  initialName: Key | undefined;
  /** A new object with many fields, which is being filled. */
  wide: object | undefined;
  /** The prototypes of the models whose constructors are running, innermost first. */
  building: { readonly prototype: object; readonly outer: Now['building'] } | undefined;
  /** The class that `create` is constructing, whose check must wait for the values. */
  creating: object | undefined;

  /** How many objects and collections of the input enclose the value that is being written. */
  depth: number;
  /** Whether the call under way drops the keys that cannot be written. */
  ignoring: boolean;
}

export const now: Now = {
  clock: 0,
  reader: undefined,
  effect: undefined,
  muted: 0,
  batch: 0,
  delivering: false,
  hasBacklog: false,
  unfinished: 0,
  journal: undefined,
  recording: false,
  initialObject: undefined,
  initialName: undefined,
  wide: undefined,
  building: undefined,
  creating: undefined,
  depth: 0,
  ignoring: false,
};

/** Returns `fn(a, b)`, whose reads are nobody's dependency. */
export function unseen<Result, A, B>(fn: (a: A, b: B) => Result, a?: A, b?: B): Result {
  const { reader } = now;
  now.reader = undefined;
  try {
    return fn(a!, b!);
  } finally {
    now.reader = reader;
  }
}

/** Calls `fn` outside any effect: nobody tracks its reads or owns the effects that it makes. */
export function apart(fn: () => void): void {
  const { reader, effect } = now;
  now.reader = now.effect = undefined;
  try {
    fn();
  } finally {
    now.reader = reader;
    now.effect = effect;
  }
}
