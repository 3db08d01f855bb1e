// The wrapper that turns an observable attribute's writes, deletions and reads into changes.

import { specialize } from '../codegen.js';
import { derive, type Property, traitsOf } from '../descriptors/property.js';
import type { InnerSite } from '../descriptors/site.js';
import { deferError, flush } from '../reactivity/delivery.js';
import createDispatch from '../reactivity/dispatch.template.js';
import { isSilent, peek } from '../reactivity/silent-reads.js';
import { findSubscribers, getOrCreateSubscribers } from '../reactivity/subscribers.js';
import { context, writableContext } from '../state/context.js';
import { initialWrite } from '../state/initial-write.js';
import { ListenerFlags, listening } from './listener-flags.js';
import { listenersOf } from './listeners.js';
import observedWrite, { type ObservedAttribute } from './observed-write.template.js';
import { publish, publishRead, sequence } from './pending-change.js';
import { trackedAccessor } from './tracked-accessor.js';

type Read = (self: object) => unknown;

export function observationWrapper(layered: Property<unknown>, site: InnerSite): Property<unknown> {
  const { name, holder } = site;
  const { observable, secret = false } = traitsOf(layered);
  const { read, source } = observable!;
  const inner = source ? trackedAccessor(layered, source, read) : layered;
  const dispatch = specialize(holder, createDispatch, deferError);
  const lookUps = { findSubscribers, getOrCreateSubscribers, listenersOf };
  const library = {
    listening,
    context: writableContext,
    initialWrite,
    sequence,
    peek,
    publish,
    flush,
    deferError,
    ...lookUps,
  };
  const observed: ObservedAttribute = {
    name,
    flags: new ListenerFlags(site),
    read,
    secret,
    dispatch,
    ...library,
  };

  const { fget, fset, fdel } = inner;
  // Deletions are rare, so they use the template without compiling a copy.
  const remove = fdel && observedWrite('delete', self => fdel(self), observed);
  return derive(inner, {
    get: fget && withReadListeners(fget, observed, listening),
    set: fset && specialize(holder, observedWrite, 'set', fset, observed),
    delete: remove && (self => remove(self, undefined)),
  });
}

/**
 * A getter that reports reads. `listening` is passed as `state` because V8 always treats a
 * parameter as a constant, but an import only sometimes.
 */
function withReadListeners(get: Read, observed: ObservedAttribute, state: typeof listening): Read {
  return self => (state.reads ? readAndReport(get, observed, self) : get(self));
}

function readAndReport(get: Read, observed: ObservedAttribute, object: object): unknown {
  const { name, flags } = observed;
  if (isSilent() || context.journal || !flags.hasReadListeners()) return get(object);
  const listeners = listenersOf(object, name).filter(({ hearsReads }) => hearsReads);
  const subscribers = listeners.length > 0 && getOrCreateSubscribers(object, name);
  if (!subscribers || subscribers.isReading) return get(object);
  let value: unknown;
  subscribers.isReading = true;
  try {
    value = get(object);
  } finally {
    subscribers.isReading = false;
  }
  publishRead(subscribers, listeners, observed, value);
  return value;
}
