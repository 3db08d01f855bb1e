// The wrapper that turns an observable attribute's writes, deletions and reads into changes.

import { specialize } from '../core/codegen.js';
import { journal, record } from '../core/journal.js';
import type { Place } from '../core/place.js';
import { derive, type Property, traitsOf } from '../core/property.js';
import { type Audience, listenersOf, NOBODY, topicOf } from './audience.js';
import { publish } from './batch.js';
import { type Change, type ChangeType, force, redact } from './change.js';
import { deliver, deliverAll, delivery } from './delivery.js';
import { hasDependents, resetDependents } from './dependents.js';
import { type Gate, gated, NARROW, QUIET, survey, UNKNOWN, type Write } from './gate.js';
import { peek, reads } from './reads.js';
import { shortcut } from './shortcut.js';

export function watch(inner: Property<unknown>, place: Place): Property<unknown> {
  const { name, isInitial } = place;
  const { observable, secret = false } = traitsOf(inner);
  const read = observable!.read;
  const topic = topicOf(name);
  const gate: Gate = { state: UNKNOWN };
  const index = new WeakMap<object, Audience>();

  /** Runs a write or a deletion while somebody may be interested. */
  const watched = (type: ChangeType, write: Write, self: object, value?: unknown): void => {
    if (gate.state === UNKNOWN) survey(gate, place.home, topic);
    const narrow = gate.state <= NARROW;
    const audience = narrow ? topic.audiences.get(self) : undefined;
    const listeners = narrow ? (audience?.list() ?? NOBODY) : listenersOf(self, topic);
    const dependents = !narrow && hasDependents(self, name);
    const outer = topic.writer;
    if ((listeners.length === 0 && !dependents) || outer === self) return write(self, value);
    if (isInitial(self)) {
      write(self, value);
      return resetDependents(self, name);
    }
    if (audience?.sole && read && !secret) index.set(self, audience);

    const oldValue = peek(read, self);
    const announce = (completed: boolean): void => {
      const change = { type, object: self, name, oldValue, value: peek(read, self) };
      if (read ? Object.is(oldValue, change.value) : !completed) return;
      resetDependents(self, name);
      publish(read ? change : force(change), listeners, secret);
    };
    // A rollback takes back the change with the value. What it cannot put back is still a change.
    if (journal.open) record(self, () => announce(false));
    let completed = false;
    topic.writer = self;
    try {
      write(self, value);
      completed = true;
    } finally {
      // A layer may throw after the value has been stored. That is a change all the same.
      topic.writer = outer;
      announce(completed);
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

  const watchedSetter = (set: Write): Write => {
    const general: Write = (self, value) => watched('set', set, self, value);
    const surroundings = {
      name,
      gate,
      topic,
      index,
      read,
      isInitial,
      peek,
      journal,
      delivery,
      deliverAll,
      publish,
    };
    return specialize(
      place,
      gated,
      gate,
      set,
      specialize(place, shortcut, set, general, surroundings),
    );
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
