// A layer that backs a field with a Preact signal, so that effects and computed signals track it.
//
// Preact cannot outdate a computed signal without running the effects that watch it. So a watched
// one catches up when they do, at the end of a descry batch. For a derived value that is fresh
// there too, use a `TrackedSignal` from recipes/preact.ts in its place.

import { type Signal, signal } from '@preact/signals-core';
import { type Descriptor, observable, observe, type Property, type Site } from 'descry';
import { expireUnlessWatched } from './recipes/preact.js';

export function signalled<T, Self extends object>(
  base: Property<T, Self>,
  site: Site,
): Descriptor<T, Self> {
  const signals = new WeakMap<Self, Signal<unknown>>();

  const connect = (self: Self): Signal<unknown> => {
    const latest = signal<unknown>();
    // A listener, unlike a setter, never sees a write that `assign` or an invariant takes back.
    observe<unknown>(self, site.name, change => (latest.value = change));
    signals.set(self, latest);
    return latest;
  };

  return observable(base, site).getter(self => {
    void (signals.get(self) ?? connect(self)).value;
    // The listener hears neither an open batch nor a rollback.
    expireUnlessWatched();
    return base.get(self);
  });
}
