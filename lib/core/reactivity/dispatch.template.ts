import type { Change } from './change.js';
import type { Recipient } from './delivery.js';

/** Calls each listener. If one throws, the error is deferred and the others still run. */
export type Dispatch = (listeners: readonly Recipient[], change: Change, forced: boolean) => void;

/** Each attribute gets its own copy, so that V8 can inline the listener which it usually calls. */
export default function createDispatch(deferError: (error: unknown) => void): Dispatch {
  return (listeners, change, forced) => {
    for (let i = 0; i < listeners.length; i++) {
      const listener = listeners[i]!;
      const { callback } = listener;
      try {
        if (callback !== undefined) callback(change);
        else listener.hear(change, forced);
      } catch (error) {
        deferError(error);
      }
    }
  };
}
