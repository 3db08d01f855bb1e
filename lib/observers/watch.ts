// The wrapper that turns an observable attribute's writes, deletions and reads into changes.

import { type Audience, findAudience, NOBODY, obtainAudience } from '../change/audience.js';
import { flush } from '../change/delivery.js';
import { publish, publishRead } from '../change/notice.js';
import { specialize } from '../core/codegen.js';
import { now } from '../core/now.js';
import { derive, type Property, traitsOf } from '../core/property.js';
import type { InnerSite } from '../core/site.js';
import { Gate, interest, READS, WIDE } from './gate.js';
import heardWrite, { type Watched } from './heard-write.template.js';
import { listenersOf } from './listeners.js';
import { tracked } from './tracked.js';

type Read = (self: object) => unknown;

export function watch(layered: Property<unknown>, site: InnerSite): Property<unknown> {
  const { name, isInitial } = site;
  const { observable, secret = false } = traitsOf(layered);
  const { read, source } = observable!;
  const inner = source ? tracked(layered, source, read) : layered;
  const gate = new Gate(site);

  const listenersFor: Watched['listenersFor'] = (self, own) => {
    const isWide = (gate.flags() & WIDE) !== 0;
    if ((own === undefined ? !isWide : own.isWriting) || isInitial(self)) return NOBODY;
    return isWide ? listenersOf(self, name) : own!.listeners();
  };
  const library = { interest, now, findAudience, obtainAudience, publish, leave };
  const watched: Watched = { name, gate, read, secret, listenersFor, ...library };

  const { fget, fset, fdel } = inner;
  // Deletions are rare, so they get no copy of their own.
  const remove = fdel && heardWrite('delete', self => fdel(self), watched);
  return derive(inner, {
    get: fget && (self => (interest.reads ? heardRead(fget, watched, self) : fget(self))),
    set: fset && specialize(site.holder, heardWrite, 'set', fset, watched),
    delete: remove && (self => remove(self, undefined)),
  });
}

function leave(audience: Audience): void {
  audience.release();
  flush();
}

function heardRead(get: Read, watched: Watched, object: object): unknown {
  const { name, gate } = watched;
  if (now.muted > 0 || now.journal || (gate.flags() & READS) === 0) return get(object);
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
  publishRead(audience, listeners, watched, { type: 'get', object, name, oldValue: value, value });
  return value;
}
