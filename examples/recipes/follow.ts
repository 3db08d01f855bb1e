// What the recipes share: an effect whose life is the framework's to decide.

import { effect } from 'descry';

/** Calls `onChange` after each change of something that `read` read. Returns `stop()`. */
export function follow(read: () => unknown, onChange: () => void): () => void {
  let runs = 0;
  let stop: () => void;
  outsideEffects(() => {
    stop = effect(() => {
      try {
        read();
      } catch {
        // The framework meets the error when it reads, unless it has dropped the reader by then.
      }
      if (runs++ > 0) outsideEffects(onChange);
    });
  });
  return () => stop();
}

/** Runs `fn` now, as a clean-up: no effect tracks what that reads, or owns the effects it makes. */
function outsideEffects(fn: () => void): void {
  effect(() => fn)();
}
