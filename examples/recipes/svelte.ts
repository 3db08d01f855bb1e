// A Svelte store of anything that descry tracks: `const total = trackedStore(() => order.total)`.

import { type Readable, readable } from 'svelte/store';
import { follow } from './follow.js';

/** A store of `read()`, for `$total`. A store cannot hold an error, so one goes to the writer. */
export function trackedStore<T>(read: () => T): Readable<T> {
  return readable<T>(undefined, set => {
    set(read());
    return follow(read, () => set(read()));
  });
}
