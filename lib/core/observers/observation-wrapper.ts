// The wrapper that turns an observable attribute's writes, deletions and reads into changes.

import { findAudience, obtainAudience } from '../reactivity/subscribers.js';
import { flush, report } from '../reactivity/delivery.js';
import { counts, publish, publishRead } from './pending-change.js';
import { peek } from '../reactivity/silent-reads.js';
import teller from '../reactivity/dispatch.template.js';
import { specialize } from '../codegen.js';
import { now } from '../state/context.js';
import { derive, type Property, traitsOf } from '../descriptors/property.js';
import type { InnerSite } from '../descriptors/site.js';
import { Gate, interest } from './listener-flags.js';
import heardWrite, { type Watched } from './observed-write.template.js';
import { listenersOf } from './listeners.js';
import { tracked } from './tracked-accessor.js';

type Read = (self: object) => unknown;

export function watch(layered: Property<unknown>, site: InnerSite): Property<unknown> {
  const { name, holder } = site;
  const { observable, secret = false } = traitsOf(layered);
  const { read, source } = observable!;
  const inner = source ? tracked(layered, source, read) : layered;
  const tell = specialize(holder, teller, report);
  const lookUps = { findAudience, obtainAudience, listenersOf };
  const library = { interest, now, counts, peek, publish, flush, ...lookUps };
  const watched: Watched = { name, gate: new Gate(site), read, secret, tell, ...library };

  const { fget, fset, fdel } = inner;
  // Deletions are rare, so they get no copy of their own.
  const remove = fdel && heardWrite('delete', self => fdel(self), watched);
  return derive(inner, {
    get: fget && hearable(fget, watched, interest),
    set: fset && specialize(holder, heardWrite, 'set', fset, watched),
    delete: remove && (self => remove(self, undefined)),
  });
}

/** `state` is `interest`: an engine treats a parameter as a constant, and an import not always. */
function hearable(get: Read, watched: Watched, state: typeof interest): Read {
  return self => (state.reads ? heardRead(get, watched, self) : get(self));
}

function heardRead(get: Read, watched: Watched, object: object): unknown {
  const { name, gate } = watched;
  if (now.muted > 0 || now.journal || !gate.hasReadListeners()) return get(object);
  const listeners = listenersOf(object, name).filter(({ hearsReads }) => hearsReads);
  const audience = listeners.length > 0 && obtainAudience(object, name);
  if (!audience || audience.isReading) return get(object);
  let value: unknown;
  audience.isReading = true;
  try {
    value = get(object);
  } finally {
    audience.isReading = false;
    audience.release();
  }
  publishRead(audience, listeners, watched, value);
  return value;
}
