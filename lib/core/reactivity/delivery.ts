// Calls listeners and runs effects. What they change waits in a queue, so everybody sees changes in
// order, and a long cascade needs no stack.

import { impossible } from '../errors/attribute-error.js';
import { now } from '../state/context.js';
import type { Key } from '../descriptors/protocol.js';
import type { Change } from './change.js';

/** A listener, as delivery sees it. */
export interface Subscriber {
  /** Orders listeners by the time of their subscription. */
  readonly order: number;
  /** The user's function, where that is all that `hear` would call. */
  readonly callback: ((change: Change) => void) | undefined;
  /** A `forced` change counts even though its two values look the same. */
  hear(change: Change, forced: boolean): void;
}

/** Whose turn a job is: an attribute's listeners, or an effect. */
export interface Party {
  /** How often its turn has led to more, in the delivery whose number is `roundsOf`. */
  rounds: number;
  roundsOf: number;
  /** For one that waits for at most one turn at a time. */
  isQueued?: boolean;
  /** The attribute to name if it never settles. */
  culprit(): readonly [object: object | undefined, name: Key];
}

export interface Job {
  readonly party: Party;
  /** The job that led to this one. */
  cause: Job | undefined;
  next: Job | undefined;
  /** How many jobs led up to it. */
  steps: number;
  run(): void;
  /** Called in place of `run` where the job is part of a loop. */
  drop?(): void;
}

class Queue {
  first: Job | undefined = undefined;
  #last: Job | undefined = undefined;

  add(job: Job): void {
    job.cause = running;
    job.steps = running === undefined ? 0 : running.steps + 1;
    if (this.#last === undefined) this.first = job;
    else this.#last.next = job;
    this.#last = job;
    now.hasBacklog = true;
    added++;
  }

  take(): Job | undefined {
    const job = this.first;
    if (job !== undefined && (this.first = job.next) === undefined) this.#last = undefined;
    return job;
  }
}

/** How often the listeners of one attribute, or one effect, may make changes that come back. */
const MOST_ROUNDS = 1000;
/** How many changes may lead one to the next, where none comes back. */
const MOST_STEPS = 1_000_000;

/** Changes that wait for their listeners. They go before any watcher. */
export const notices = /* @__PURE__ */ new Queue();
/** Effects and observed derived attributes that may be out of date. */
export const wakeUps = /* @__PURE__ */ new Queue();

const leftovers: { release(): void }[] = [];

/** Rises whenever a woken reader might need waking again. Between two, each passes it on once. */
export const wave = { current: 0 };

let running: Job | undefined;
let added = 0;
let deliveries = 0;
let errors: unknown[] | undefined;

/** Keeps an error for the writer, so that it stops nobody. */
export function report(error: unknown): void {
  now.hasBacklog = true;
  (errors ??= []).push(error);
}

/** Has something released once the delivery has ended. Until then it counts its rounds. */
export function releaseLater(leftover: { release(): void }): void {
  now.hasBacklog = true;
  leftovers.push(leftover);
}

/** Delivers all that waits, unless a caller is going to. */
export function flush(): void {
  if (now.hasBacklog && !now.delivering && now.batch === 0) deliver();
}

/** Does what `flush` does, and throws `error` together with any that arise. */
export function flushAndThrow(error: unknown): never {
  if (now.hasBacklog && !now.delivering && now.batch === 0) {
    report(error);
    deliver();
  }
  throw error;
}

/** Runs `first`, if given, and all that waits or follows. Throws the errors. */
export function deliver(first?: Job): void {
  const { reader, effect } = now;
  let thrown: unknown[] | undefined;
  now.delivering = true;
  now.reader = now.effect = undefined;
  try {
    first?.run();
    if (isDue()) drain();
  } finally {
    now.delivering = false;
    now.reader = reader;
    now.effect = effect;
    thrown = errors;
    running = errors = undefined;
  }
  while (leftovers.length > 0) leftovers.pop()!.release();
  now.hasBacklog = notices.first !== undefined || wakeUps.first !== undefined;
  if (thrown !== undefined) throwAll(thrown);
}

export function throwAll(all: readonly unknown[]): never {
  if (all.length === 1) throw all[0];
  throw new AggregateError(all, `${all.length} errors arose from one change`);
}

function isDue(): boolean {
  if (now.batch !== 0) return false;
  return notices.first !== undefined || (wakeUps.first !== undefined && now.unfinished === 0);
}

function drain(): void {
  const delivery = ++deliveries;
  do {
    const job = (running = notices.take() ?? wakeUps.take())!;
    const { party } = job;
    // Before any call, which might overflow the stack and leave it waiting for good.
    if (party.isQueued === true) {
      party.isQueued = false;
      wave.current++;
    }
    if (party.roundsOf !== delivery) {
      party.roundsOf = delivery;
      party.rounds = 0;
    }
    const before = added;
    if ((party.rounds >= MOST_ROUNDS || job.steps >= MOST_STEPS) && endsLoop(job)) job.drop?.();
    else job.run();
    if (added !== before) party.rounds++;
  } while (isDue());
}

/** Whether a job whose party has had many rounds must be dropped. The first such is an error. */
function endsLoop(job: Job): boolean {
  const { party } = job;
  if (party.rounds === Infinity) return true;
  let cause = job.cause;
  while (cause && cause.party !== party) cause = cause.cause;
  // Many separate causes, such as a cascade that keeps a tally, are no loop.
  party.rounds = cause || job.steps >= MOST_STEPS ? Infinity : 0;
  if (party.rounds === 0) return false;
  const fact =
    'never settles: listeners or effects keep changing it. Make them stop once it has its value';
  report(impossible('cycle', ...party.culprit(), fact));
  return true;
}
