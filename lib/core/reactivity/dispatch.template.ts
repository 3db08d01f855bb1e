import type { Change } from './change.js';
import type { Subscriber } from './delivery.js';

/** Calls each listener. One that throws stops nobody. */
export type Dispatch = (listeners: readonly Subscriber[], change: Change, forced: boolean) => void;

/** With a copy for each attribute, V8 can inline its usual listener. */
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
