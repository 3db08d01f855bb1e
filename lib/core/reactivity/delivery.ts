// A delivery calls listeners and runs effects until none is left. The changes that they make wait
// in a queue, so everybody sees changes in order, and a long cascade needs no stack.

import { attributeError } from '../errors/attribute-error.js';
import { context, writableContext } from '../state/context.js';
import type { Key } from '../support/keys.js';
import type { Change } from './change.js';

/** A listener, as delivery sees it. */
export interface Recipient {
  /** Orders listeners by the time of their subscription. */
  readonly order: number;
  /** The user's function, if the listener has no options. It is then called in place of `hear`. */
  readonly callback: ((change: Change) => void) | undefined;
  /**
   * Applies the listener's options and calls it. A `forced` change counts even if its two values
   * are equal.
   */
  hear(change: Change, forced: boolean): void;
}

/**
 * What a job belongs to: the subscribers of an attribute, an effect, or the watcher of a derived
 * attribute. Endless loops are detected by counting its rounds.
 */
export interface JobOwner {
  /** How many of its jobs have queued further jobs, during the delivery number `countedIn`. */
  rounds: number;
  countedIn: number;
  /**
   * Whether it has a job in the queue. Only watchers have this, since they queue one job at a time.
   */
  isQueued?: boolean;
  /** The attribute to name if it never settles. */
  attributeToBlame(): readonly [object: object | undefined, name: Key];
}

/** A piece of work in a queue: to report a pending change, or to check a watcher. */
export interface Job {
  readonly owner: JobOwner;
  /** The job that led to this one. */
  cause: Job | undefined;
  next: Job | undefined;
  /** How many jobs led up to it. */
  chainLength: number;
  run(): void;
  /** Called in place of `run` where the job is part of a loop. */
  drop?(): void;
}

class Queue {
  first: Job | undefined = undefined;
  #last: Job | undefined = undefined;

  add(job: Job): void {
    job.cause = runningJob;
    job.chainLength = runningJob === undefined ? 0 : runningJob.chainLength + 1;
    if (this.#last === undefined) this.first = job;
    else this.#last.next = job;
    this.#last = job;
    writableContext.hasBacklog = true;
    jobsAdded++;
  }

  take(): Job | undefined {
    const job = this.first;
    if (job !== undefined && (this.first = job.next) === undefined) this.#last = undefined;
    return job;
  }
}

/**
 * The most rounds that one job owner may have in a delivery before it counts as an endless loop.
 */
const MAX_ROUNDS = 1000;
/** The longest chain of jobs that each cause the next, for loops that never revisit an owner. */
const MAX_CHAIN_LENGTH = 1_000_000;

/** Changes that wait for their listeners. They go before any watcher. */
export const changeQueue = /* @__PURE__ */ new Queue();
/** Changes that wait for deep listeners. They go after `changeQueue`, and before any watcher. */
export const deepQueue = /* @__PURE__ */ new Queue();
/** Effects and observed derived attributes that may be out of date. */
export const watcherQueue = /* @__PURE__ */ new Queue();

/**
 * A derived value wakes its dependents at most once per epoch. A new epoch begins whenever one of
 * them may need waking again.
 */
export const epoch = { current: 0 };

let runningJob: Job | undefined;
let jobsAdded = 0;
let deliveries = 0;
let errors: unknown[] | undefined;

/**
 * Keeps an error until the delivery ends, so that the other listeners still run. The writer then
 * gets it.
 */
export function deferError(error: unknown): void {
  writableContext.hasBacklog = true;
  (errors ??= []).push(error);
}

/** Runs the queued jobs, unless an open batch or a running delivery is going to. */
export function flush(): void {
  if (context.hasBacklog && !context.isDelivering && context.batch === 0) deliver();
}

/** Does what `flush` does, and throws `error` together with any that arise. */
export function flushAndThrow(error: unknown): never {
  if (context.hasBacklog && !context.isDelivering && context.batch === 0) {
    deferError(error);
    deliver();
  }
  throw error;
}

/** Runs `first`, if given, and all that waits or follows. Throws the errors. */
export function deliver(first?: Job): void {
  const { consumer, effect } = context;
  let thrown: unknown[] | undefined;
  writableContext.isDelivering = true;
  writableContext.consumer = writableContext.effect = undefined;
  try {
    first?.run();
    if (isDue()) drain();
  } finally {
    writableContext.isDelivering = false;
    writableContext.consumer = consumer;
    writableContext.effect = effect;
    thrown = errors;
    runningJob = errors = undefined;
  }

  writableContext.hasBacklog =
    (changeQueue.first ?? deepQueue.first ?? watcherQueue.first) !== undefined;
  if (thrown !== undefined) throwAll(thrown);
}

export function throwAll(all: readonly unknown[]): never {
  if (all.length === 1) throw all[0];
  throw new AggregateError(all, `${all.length} errors arose from one change`);
}

function isDue(): boolean {
  if (context.batch !== 0) return false;
  return (
    changeQueue.first !== undefined ||
    ((deepQueue.first ?? watcherQueue.first) !== undefined && context.openUpdates === 0)
  );
}

function drain(): void {
  const delivery = ++deliveries;
  do {
    const job = (runningJob = changeQueue.take() ?? deepQueue.take() ?? watcherQueue.take())!;
    const { owner } = job;
    // Do this before any call. If one overflowed the stack, the watcher would never be queued
    // again.
    if (owner.isQueued === true) {
      owner.isQueued = false;
      epoch.current++;
    }
    if (owner.countedIn !== delivery) {
      owner.countedIn = delivery;
      owner.rounds = 0;
    }
    const before = jobsAdded;
    if (
      (owner.rounds >= MAX_ROUNDS || job.chainLength >= MAX_CHAIN_LENGTH) &&
      detectAndReportLoop(job)
    )
      job.drop?.();
    else job.run();
    if (jobsAdded !== before) owner.rounds++;
  } while (isDue());
}

/**
 * Whether a job that has reached a limit is part of an endless loop, and must be dropped. The first
 * such job of an owner also causes an error.
 */
function detectAndReportLoop(job: Job): boolean {
  const { owner } = job;
  if (owner.rounds === Infinity) return true;
  let cause = job.cause;
  while (cause && cause.owner !== owner) cause = cause.cause;
  // An owner with many rounds is no loop if it did not cause this job itself. For example, it may
  // be a counter that every step of a long cascade increments.
  owner.rounds = cause || job.chainLength >= MAX_CHAIN_LENGTH ? Infinity : 0;
  if (owner.rounds === 0) return false;
  const fact =
    'never settles: listeners or effects keep changing it. Make them stop once it has its value';
  deferError(attributeError('cycle', ...owner.attributeToBlame(), fact));
  return true;
}
