// Calls listeners. A change that a listener makes waits in a queue, so every listener sees changes
// in order, and a long cascade needs no stack.

import { impossible } from '../core/attribute-error.js';
import { obtain } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import type { Subscription } from './audience.js';
import type { Change } from './change.js';

export interface Notice {
  readonly change: Change;
  readonly listeners: readonly Subscription[];
}

export interface Job extends Notice {
  /** The job whose listener made this change. */
  readonly cause: Job | undefined;
}

/** How often the listeners of one attribute may make changes that come back to it. */
const MOST_ROUNDS = 1000;
/** How many changes may lead one to the next, where none comes back. */
const MOST_STEPS = 1_000_000;

export const delivery = {
  /** Whether a listener is being called. */
  running: false,
  job: undefined as Job | undefined,
  queue: [] as Job[],
  errors: [] as unknown[],
};

export function deliver(change: Change, listeners: readonly Subscription[]): void {
  if (delivery.running) return enqueue({ change, listeners });
  delivery.running = true;
  try {
    callAll(change, listeners);
  } finally {
    delivery.running = false;
  }
  if (delivery.queue.length > 0 || delivery.errors.length > 0) deliverAll([]);
}

/** Delivers `notices` and all that follows from them, then throws `errors` and any new ones. */
export function deliverAll(notices: readonly Notice[], errors: unknown[] = []): void {
  for (const notice of notices) enqueue(notice);
  const all = delivery.running ? errors : errors.concat(drain());
  if (all.length === 1) throw all[0];
  if (all.length > 1) throw new AggregateError(all, `${all.length} errors arose from one change`);
}

function enqueue({ change, listeners }: Notice): void {
  delivery.queue.push({ change, listeners, cause: delivery.job });
}

function callAll(change: Change, listeners: readonly Subscription[]): void {
  for (let i = 0; i < listeners.length; i++) {
    const { call } = listeners[i]!;
    try {
      if (call !== undefined) call(change);
    } catch (error) {
      delivery.errors.push(error);
    }
  }
}

/** Empties the queue, one generation of changes at a time. Gives the errors. */
function drain(): unknown[] {
  const { errors } = delivery;
  const rounds = new Map<object, Map<Key, number>>();
  delivery.running = true;
  try {
    for (let step = 0; delivery.queue.length > 0; step++) {
      const jobs = delivery.queue.splice(0);
      if (step < MOST_STEPS) for (const job of jobs) run(job, rounds);
      else errors.push(unsettled(jobs[0]!));
    }
    return errors;
  } finally {
    Object.assign(delivery, { running: false, job: undefined, queue: [], errors: [] });
  }
}

/** `rounds` counts, per attribute, the deliveries that led to more. */
function run(job: Job, rounds: Map<object, Map<Key, number>>): void {
  const { object, name } = job.change;
  let count = rounds.get(object)?.get(name) ?? 0;
  if (count > MOST_ROUNDS) return;
  const looping = count === MOST_ROUNDS && isOwnCause(job);
  if (looping) delivery.errors.push(unsettled(job));
  else {
    // Many separate causes, such as a cascade that keeps a tally, are no loop.
    count %= MOST_ROUNDS;
    const waiting = delivery.queue.length;
    delivery.job = job;
    callAll(job.change, job.listeners);
    if (delivery.queue.length === waiting) return;
  }
  obtain(rounds, object, () => new Map()).set(name, count + 1);
}

function isOwnCause({ change, cause }: Job): boolean {
  for (let job = cause; job; job = job.cause) {
    if (job.change.object === change.object && job.change.name === change.name) return true;
  }
  return false;
}

function unsettled({ change }: Job): Error {
  const fact = 'never settles: listeners keep changing it. Make them stop once it has its value';
  return impossible('cycle', change.object, change.name, fact);
}
