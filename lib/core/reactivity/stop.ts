// The `stop()` of a listener, a link or an effect, and the signals that call it.

import { assertArgument } from '../support/arguments.js';
import { getOrCreate } from '../support/objects.js';
import { throwAll } from './delivery.js';

/** The part of `AbortSignal` that the library uses. */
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

export function disposable(stop: () => void): Stop {
  // Compilers that lower `using` fall back on this registered symbol.
  const dispose = (Symbol as { dispose?: symbol }).dispose ?? Symbol.for('Symbol.dispose');
  (stop as unknown as Record<symbol, unknown>)[dispose] = stop;
  return stop as Stop;
}

export function assertSignal(where: string, signal: AbortSignalLike | undefined): void {
  assertArgument(!signal || signal.addEventListener, where, 'an AbortSignal as signal', signal);
}

interface SignalGroup {
  readonly stops: Set<() => void>;
  readonly abort: () => void;
}

/**
 * All subscriptions of a signal share one event listener, because Node takes linear time to add or
 * remove one.
 */
const groups = new WeakMap<AbortSignalLike, SignalGroup>();

/** Calls `stop` when the signal aborts. Gives the function that makes the signal forget it. */
export function onAbort(signal: AbortSignalLike, stop: () => void): () => void {
  const { stops, abort } = getOrCreate(groups, signal, createGroup);
  if (stops.size === 0) signal.addEventListener('abort', abort);
  stops.add(stop);
  return () => {
    if (stops.delete(stop) && stops.size === 0) signal.removeEventListener('abort', abort);
  };
}

function createGroup(): SignalGroup {
  const stops = new Set<() => void>();
  const abort = (): void => {
    // An effect's clean-up may throw, and the others must stop all the same.
    const errors: unknown[] = [];
    for (const stop of stops) {
      try {
        stop();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throwAll(errors);
  };
  return { stops, abort };
}
