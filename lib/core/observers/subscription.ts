// A subscription is the listener of one call of `observe`. Only the observed object holds it
// strongly. `stop()` and a signal reach it through a WeakRef to its subscriber list, because a
// listener often refers to its object and would keep that alive.

import type { Change } from '../reactivity/change.js';
import { silently } from '../reactivity/silent-reads.js';
import { disposable, onAbort, type Stop } from '../reactivity/stop.js';
import type { Listener, Subscribers } from '../reactivity/subscribers.js';
import type { ObserveOptions } from './options.js';
import { sequence } from './pending-change.js';

type Callback = (change: Change) => void;

/** Removes a subscription from its signal once it has been garbage-collected. */
let signalRegistry: FinalizationRegistry<() => void> | undefined;

export class Subscription implements Listener {
  readonly order = sequence.subscriptions++;
  readonly hearsReads: boolean;
  isStopped = false;
  callback: Callback | undefined = undefined;
  #callbackRef: { deref(): Callback | undefined } | undefined;
  #options: ObserveOptions | undefined;
  /**
   * The subscriber lists that it has joined. Most subscriptions have one name, and need no array.
   */
  #first: Subscribers | undefined = undefined;
  #others: Subscribers[] | undefined = undefined;
  #leaveSignal: (() => void) | undefined;

  constructor(callback: Callback | undefined, options: ObserveOptions | undefined) {
    this.hearsReads = !!options?.on?.includes('get');
    if (options === undefined) this.callback = callback;
    else {
      this.#options = { ...options, on: options.on && [...options.on] };
      this.#callbackRef = options.weak ? new WeakRef(callback!) : { deref: () => callback };
    }
  }

  join(subscribers: Subscribers): void {
    subscribers.addListener(this);
    if (this.#first === undefined) this.#first = subscribers;
    else (this.#others ??= []).push(subscribers);
  }

  /** Returns the user's `stop()`, which the signal calls too. Call this after `join`. */
  createStop(): Stop {
    const stop = stopFor(this.#first?.weakRef(), this.order);
    const signal = this.#options?.signal;
    // An `immediate` call may have aborted the signal already.
    if (signal?.aborted) this.stop();
    else if (signal) {
      this.#leaveSignal = onAbort(signal, stop);
      (signalRegistry ??= new FinalizationRegistry(run)).register(this, this.#leaveSignal, this);
    }
    return stop;
  }

  hear(change: Change, forced: boolean): void {
    if (this.#liveCallback() && this.#wants(change, forced)) this.call(change);
  }

  /** Calls the listener, whatever `on` and `equals` say. */
  call(change: Change): void {
    const callback = this.#liveCallback();
    if (!callback) return;
    if (this.#options!.once) this.stop();
    // A listener for reads may read the attribute without hearing itself.
    if (change.type === 'get') silently(() => callback(change), change);
    else callback(change);
  }

  excludes(): boolean {
    return !!this.#options?.exclusive && !!this.#liveCallback();
  }

  stop(): void {
    if (this.isStopped) return;
    this.isStopped = true;
    this.callback = this.#callbackRef = this.#options = undefined;
    this.#first?.listenerStopped();
    this.#others?.forEach(subscribers => subscribers.listenerStopped());
    this.#first = this.#others = undefined;
    if (!this.#leaveSignal) return;
    this.#leaveSignal();
    this.#leaveSignal = undefined;
    signalRegistry!.unregister(this);
  }

  #liveCallback(): Callback | undefined {
    const callback = this.#options?.signal?.aborted ? undefined : this.#callbackRef?.deref();
    if (!callback) this.stop();
    return callback;
  }

  #wants({ type, oldValue, value }: Change, forced: boolean): boolean {
    const { on, equals } = this.#options!;
    if (on && !on.includes(type)) return false;
    return !equals || forced || type === 'get' || !equals(oldValue, value);
  }
}

/** A function of its own, so that the closure holds nothing but these two values. */
function stopFor(subscribers: WeakRef<Subscribers> | undefined, order: number): Stop {
  return disposable(() => subscribers?.deref()?.findListener(order)?.stop());
}

function run(fn: () => void): void {
  fn();
}
