// A Preact signal of anything that descry tracks: `new TrackedSignal(() => order.total)`.

import { Signal, signal } from '@preact/signals-core';
import { follow } from './follow.js';

/** A read-only signal of `read()`. Its value is fresh at every read, inside a batch too. */
export class TrackedSignal<T> extends Signal<T> {
  readonly #read: () => T;
  readonly #changes: Signal<number>;

  constructor(read: () => T) {
    super();
    let stop: () => void;
    const changes: Signal<number> = signal(0, {
      watched: () => void (stop = follow(read, () => (changes.value = changes.peek() + 1))),
      unwatched: () => stop(),
    });
    this.#read = read;
    this.#changes = changes;
  }

  override get value(): T {
    void this.#changes.value;
    expireUnlessWatched();
    return this.#read();
  }
}

/** Keeps a computed signal that nothing watches from reusing a result, which may be stale by then. */
export function expireUnlessWatched(): void {
  let isWatched = false;
  const expired: Signal<boolean> = signal(false, {
    watched: () => void (isWatched = true),
    unwatched: () => void (expired.value = true),
  });
  void expired.value;
  if (!isWatched) expired.value = true;
}
