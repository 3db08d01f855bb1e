// The wrapper that turns an observable attribute's writes, deletions and reads into changes.

import { journal, record } from '../core/journal.js';
import type { Place } from '../core/place.js';
import { derive, type Property, traitsOf } from '../core/property.js';
import { listenersOf, NOBODY, type Subscription, topicOf } from './audience.js';
import { publish } from './batch.js';
import { type Change, type ChangeType, force, redact } from './change.js';
import { deliver } from './delivery.js';
import { hasDependents, resetDependents } from './dependents.js';
import { type Gate, NARROW, QUIET, survey, UNKNOWN } from './gate.js';
import { peek, reads } from './reads.js';

type Write = (self: object, value: unknown) => void;

export function watch(inner: Property<unknown>, place: Place): Property<unknown> {
  const { name, isInitial } = place;
  const { observable, secret = false } = traitsOf(inner);
  const read = observable!.read;
  const topic = topicOf(name);
  const { audiences } = topic;
  const gate: Gate = { state: UNKNOWN };

  /** Runs a write or a deletion while somebody may be interested. */
  const watched = (type: ChangeType, write: Write, self: object, value: unknown): void => {
    if (gate.state === UNKNOWN) survey(gate, place.home, topic);
    const narrow = gate.state <= NARROW;
    const listeners = narrow ? (audiences.get(self)?.list() ?? NOBODY) : listenersOf(self, topic);
    const dependents = !narrow && hasDependents(self, name);
    const outer = topic.writer;
    if ((listeners.length === 0 && !dependents) || outer === self) return write(self, value);
    if (isInitial(self)) return writeUnheard(write, self, value);

    const oldValue = peek(read, self);
    if (journal.open) recheckOnRollback(self, oldValue, listeners);
    let completed = false;
    topic.writer = self;
    try {
      write(self, value);
      completed = true;
    } finally {
      // A layer may throw after the value has been stored. That is a change all the same.
      topic.writer = outer;
      const now = peek(read, self);
      if (read === undefined ? completed : !Object.is(oldValue, now)) {
        announce({ type, object: self, name, oldValue, value: now }, listeners, dependents);
      }
    }
  };

  const announce = (
    change: Change,
    listeners: readonly Subscription[],
    dependents: boolean,
  ): void => {
    if (dependents) resetDependents(change.object, name);
    publish(read === undefined ? force(change) : change, listeners, secret);
  };

  const writeUnheard = (write: Write, self: object, value: unknown): void => {
    write(self, value);
    resetDependents(self, name);
  };

  /** A rollback takes back the change with the value. What it cannot put back is still a change. */
  const recheckOnRollback = (
    self: object,
    oldValue: unknown,
    listeners: readonly Subscription[],
  ): void =>
    record(self, () => {
      const value = peek(read, self);
      if (Object.is(oldValue, value)) return;
      announce({ type: 'set', object: self, name, oldValue, value }, listeners, true);
    });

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

  const { fget, fset, fdel } = inner;
  return derive(inner, {
    get:
      fget &&
      (self => (reads.listeners === 0 || gate.state === QUIET ? fget(self) : heardRead(self))),
    set:
      fset &&
      ((self, value) =>
        gate.state === QUIET ? fset(self, value) : watched('set', fset, self, value)),
    delete: fdel && (self => watched('delete', () => fdel(self), self, undefined)),
  });
}
