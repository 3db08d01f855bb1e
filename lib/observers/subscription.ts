// A listener's lifetime. Only the observed object holds a subscription strongly: `stop()` and a
// signal reach it through a WeakRef, so neither keeps the object alive by way of its listener.

import { obtain } from '../core/objects.js';
import { Audience, everyName, type Subscription, type Topic } from './audience.js';
import type { Change } from './change.js';
import { declareInterest } from './gate.js';
import { reads } from './reads.js';

/** The part of `AbortSignal` that `observe` uses. */
export interface AbortSignalLike {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** Stops listening. Where the language has `Symbol.dispose`, it works with `using` too. */
export type Stop = (() => void) &
  (SymbolConstructor extends { readonly dispose: infer Dispose extends symbol }
    ? { [Name in Dispose]: () => void }
    : unknown);

let subscriptions = 0;

export class LiveSubscription implements Subscription {
  readonly order = subscriptions++;
  readonly hearsReads: boolean;
  call: ((change: Change) => void) | undefined;
  excludes: (() => boolean) | undefined;
  readonly #audiences: Audience[] = [];
  /** What `stop` must do even after the object has gone. None of it refers to the object. */
  readonly #releases: (() => void)[] = [];
  readonly stop: Stop = stopFor(new WeakRef(this), this.#releases);

  constructor(hearsReads: boolean) {
    this.hearsReads = hearsReads;
    if (!hearsReads) return;
    reads.listeners++;
    this.#releases.push(releaseReads);
  }

  join(target: object, homes: readonly object[], topic: Topic): void {
    const audience = obtain(topic.audiences, target, () => new Audience(target, topic));
    audience.add(this);
    this.#audiences.push(audience);
    this.#releases.push(
      declareInterest(target, homes, topic, topic === everyName ? 'wide' : 'narrow'),
    );
  }

  stopOn(signal: AbortSignalLike): void {
    this.#releases.push(onAbort(signal, this.stop));
  }

  leave(): void {
    this.call = this.excludes = undefined;
    for (const audience of this.#audiences.splice(0)) audience.remove(this);
  }
}

export function disposable(stop: () => void): Stop {
  const { dispose } = Symbol as { dispose?: symbol };
  // Compilers that lower `using` fall back on this registered symbol.
  return Object.assign(stop, { [dispose ?? Symbol.for('Symbol.dispose')]: stop }) as Stop;
}

function stopFor(subscription: WeakRef<LiveSubscription>, releases: (() => void)[]): Stop {
  return disposable(() => {
    subscription.deref()?.leave();
    for (const release of releases.splice(0)) release();
  });
}

function releaseReads(): void {
  reads.listeners--;
}

/** One event listener serves all of a signal's subscriptions: Node's EventTarget is a list. */
const bySignal = new WeakMap<AbortSignalLike, { stops: Set<() => void>; abort: () => void }>();

function onAbort(signal: AbortSignalLike, stop: () => void): () => void {
  const { stops, abort } = obtain(bySignal, signal, stopGroup);
  if (stops.size === 0) signal.addEventListener('abort', abort);
  stops.add(stop);
  return () => {
    stops.delete(stop);
    if (stops.size === 0) signal.removeEventListener('abort', abort);
  };
}

function stopGroup(): { stops: Set<() => void>; abort: () => void } {
  const stops = new Set<() => void>();
  return { stops, abort: () => stops.forEach(stop => stop()) };
}
