// The wrapper that turns an observable attribute's writes, deletions and reads into changes.

import { specialize } from '../core/codegen.js';
import { journal, record } from '../core/journal.js';
import type { Place } from '../core/place.js';
import { derive, type Property, traitsOf } from '../core/property.js';
import type { Write } from '../core/protocol.js';
import { type Index, listenersOf, NOBODY, type Subscription, topicOf } from './audience.js';
import { publish } from './batch.js';
import { type Change, type ChangeType, force, redact } from './change.js';
import { deliver } from './delivery.js';
import { hasDependents, resetDependents } from './dependents.js';
import { type Gate, gated, NARROW, QUIET, survey, UNKNOWN } from './gate.js';
import { peek, reads } from './reads.js';
import { library, shortcut } from './shortcut.js';

export function watch(inner: Property<unknown>, place: Place): Property<unknown> {
  const { name, isInitial } = place;
  const { observable, secret = false } = traitsOf(inner);
  const read = observable!.read;
  const topic = topicOf(name);
  const gate: Gate = { state: UNKNOWN };
  const index: Index = new WeakMap();

  const reset = (self: object): void => resetDependents(self, name);
  const announce = (change: Change, listeners = listenersOf(change.object, topic)): void => {
    reset(change.object);
    publish(read ? change : force(change), listeners, secret);
  };

  /** Runs a write or a deletion while somebody may be interested. */
  const watched = (type: ChangeType, write: Write, self: object, value?: unknown): void => {
    if (topic.writer === self) return write(self, value);
    if (gate.state === UNKNOWN) survey(gate, place.home, topic);
    const narrow = gate.state <= NARROW;
    const audience = narrow ? topic.audiences.get(self) : undefined;
    const listeners = narrow ? (audience?.list() ?? NOBODY) : listenersOf(self, topic);
    if ((listeners.length > 0 || (!narrow && hasDependents(self, name))) && !isInitial(self)) {
      if (read && !secret) audience?.enter(index);
      return heardWrite(type, () => write(self, value), self, listeners);
    }
    write(self, value);
    if (gate.state > NARROW) reset(self);
  };

  const heardWrite = (
    type: ChangeType,
    write: () => void,
    object: object,
    listeners: readonly Subscription[],
  ): void => {
    const oldValue = peek(read, object);
    const compare = (completed: boolean): void => {
      const value = peek(read, object);
      if (read ? Object.is(oldValue, value) : !completed) return;
      announce({ type, object, name, oldValue, value }, listeners);
    };
    // A rollback takes back the change with the value. What it cannot put back is still a change.
    if (journal.open) record(object, () => compare(false));
    const outer = topic.writer;
    let completed = false;
    topic.writer = object;
    try {
      write();
      completed = true;
    } finally {
      // A layer may throw after the value has been stored. That is a change all the same.
      topic.writer = outer;
      compare(completed);
    }
  };

  const heardRead = (self: object): unknown => {
    const outer = topic.reader;
    if (reads.muted > 0 || journal.open || outer === self) return inner.get(self);
    let value: unknown;
    topic.reader = self;
    try {
      value = inner.get(self);
    } finally {
      topic.reader = outer;
    }
    const listeners = listenersOf(self, topic).filter(({ hearsReads }) => hearsReads);
    const change: Change = { type: 'get', object: self, name, oldValue: value, value };
    if (listeners.length > 0) deliver(secret ? redact(change) : change, listeners);
    return value;
  };

  /** Three short roads, the commonest first, before the general one. */
  const watchedSetter = (set: Write): Write => {
    const attribute = { name, gate, topic, index, read, announce };
    const general: Write = (self, value) => watched('set', set, self, value);
    const unobserved = specialize(place, gated, gate, NARROW, topic.audiences, set, general, reset);
    const oneListener = specialize(place, shortcut, set, unobserved, attribute, library);
    return specialize(place, gated, gate, QUIET, null, set, oneListener, reset);
  };

  const { fget, fset, fdel } = inner;
  return derive(inner, {
    get:
      fget &&
      (self => (reads.listeners === 0 || gate.state === QUIET ? fget(self) : heardRead(self))),
    set: fset && watchedSetter(fset),
    delete: fdel && (self => watched('delete', () => fdel(self), self)),
  });
}
