// What `observe`'s options do to a listener.

import { demand, demandOptions } from '../core/arguments.js';
import { type Change, type ChangeType, forced } from './change.js';
import { unheard } from './reads.js';
import type { AbortSignalLike, LiveSubscription } from './subscription.js';

/** What `observe` accepts. */
export interface ObserveOptions<T = unknown> {
  /** Stops the listener when it aborts. */
  readonly signal?: AbortSignalLike | undefined;
  /** Stops the listener before its first call. */
  readonly once?: boolean | undefined;
  /** One call now, with the current value. */
  readonly immediate?: boolean | undefined;
  /** Changes that this finds equal are not delivered to this listener. */
  readonly equals?: ((oldValue: T, value: T) => boolean) | undefined;
  /** The types to hear. By default `['set', 'delete']`. */
  readonly on?: readonly ChangeType[] | undefined;
  /** While this listener lasts, class-wide ones do not hear this attribute of this object. */
  readonly exclusive?: boolean | undefined;
  /** Holds the listener weakly. */
  readonly weak?: boolean | undefined;
}

type Listener = (change: Change) => void;

/** The calls that `immediate` makes. They pass every filter. */
export const greetings = new WeakSet<Change>();

export function demandObserveOptions(options: unknown): asserts options is ObserveOptions {
  demandOptions('observe()', options, {
    signal: 'object',
    once: 'boolean',
    immediate: 'boolean',
    equals: 'function',
    on: 'object',
    exclusive: 'boolean',
    weak: 'boolean',
  });
  const { on, signal } = options as ObserveOptions;
  const isType = (type: unknown): boolean => type === 'set' || type === 'delete' || type === 'get';
  const types = 'a list of "set", "delete" or "get" as on';
  demand(!on || (Array.isArray(on) && on.every(isType)), 'observe()', types, on);
  demand(!signal || signal.addEventListener, 'observe()', 'an AbortSignal as signal', signal);
}

/** Makes `subscription` call `listener` as the options say. With none, nothing stands between. */
export function attach(
  subscription: LiveSubscription,
  listener: Listener,
  options: ObserveOptions,
): void {
  const { signal, once, equals, on, exclusive, weak } = options;
  const held = weak ? new WeakRef(listener) : strongly(listener);
  const { stop } = subscription;
  const types = on && [...on];
  const lasting = (): Listener | undefined => {
    const current = signal?.aborted ? undefined : held.deref();
    if (!current) stop();
    return current;
  };
  const wanted = (change: Change): boolean => {
    if (types && !types.includes(change.type)) return false;
    if (!equals || change.type === 'get' || forced.has(change)) return true;
    return !equals(change.oldValue, change.value);
  };
  const filtered: Listener = change => {
    const current = lasting();
    if (!current || !(greetings.has(change) || wanted(change))) return;
    if (once) stop();
    // A listener for reads may read the attribute without hearing itself.
    if (change.type === 'get') unheard(() => current(change));
    else current(change);
  };
  // No closure above mentions `listener`, or they would all hold a weak one strongly.
  subscription.call = signal || once || equals || on || weak ? filtered : listener;
  if (exclusive) subscription.excludes = () => !!lasting();
  if (signal) subscription.stopOn(signal);
}

function strongly(listener: Listener): { deref(): Listener } {
  return { deref: () => listener };
}
