// A Vue ref of anything that descry tracks: `const total = trackedRef(() => props.order.total)`.

import { customRef, type Ref, toRef, watchEffect } from 'vue';
import { follow } from './follow.js';

/** A read-only ref of `read()`, which may read props and refs too. It ends with its component. */
export function trackedRef<T>(read: () => T): Readonly<Ref<T>> {
  const changes = customRef<void>((get, set) => ({ get, set }));
  // Starts afresh after each change, so that Vue and descry both know all that `read` now reads.
  watchEffect(onCleanup => {
    void changes.value;
    onCleanup(follow(read, () => (changes.value = undefined)));
  });
  return toRef(() => {
    void changes.value;
    return read();
  });
}
