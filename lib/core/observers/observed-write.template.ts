import type { Audience, Listener } from '../reactivity/subscribers.js';
import type { ChangeType } from '../reactivity/change.js';
import type { publish, Showing } from './pending-change.js';
import type { Now } from '../state/context.js';
import type { Key, Write } from '../descriptors/protocol.js';
import type { Gate } from './listener-flags.js';

/** What a write needs of its attribute and of the library. */
export interface Watched extends Showing {
  readonly name: Key;
  readonly gate: Gate;
  readonly interest: { readonly revision: number; readonly reads: boolean };
  readonly now: Now;
  readonly counts: { changes: number };
  readonly findAudience: (self: object, name: Key) => Audience | undefined;
  readonly obtainAudience: (self: object, name: Key) => Audience;
  readonly listenersOf: (self: object, name: Key) => readonly Listener[];
  readonly peek: (read: Showing['read'], self: object) => unknown;
  readonly publish: typeof publish;
  readonly flush: () => void;
}

/** Runs `write`, and tells the listeners if it has changed the value. */
export default function heardWrite(type: ChangeType, write: Write, watched: Watched): Write {
  const { name, gate, interest, now, counts, read, secret, tell } = watched;
  const { findAudience, obtainAudience, listenersOf, peek, publish, flush } = watched;

  // While nobody hears reads, `peek` comes down to this, and here V8 can inline the getter.
  const look = (self: object): unknown => {
    if (interest.reads || read === undefined) return peek(read, self);
    try {
      return read(self);
    } catch {
      return undefined;
    }
  };

  const heard = (
    object: object,
    given: unknown,
    audience: Audience,
    listeners: readonly Listener[],
  ): void => {
    const oldValue = look(object);
    let forced = false;
    audience.isWriting = true;
    now.unfinished++;
    try {
      write(object, given);
      forced = read === undefined;
    } finally {
      // A layer may throw after the value has been stored. That is a change all the same.
      audience.isWriting = false;
      now.unfinished--;
      const value = look(object);
      const hasChanged = forced || !Object.is(oldValue, value);
      if (hasChanged && (now.batch !== 0 || now.delivering || secret || audience.watcher)) {
        publish(audience, listeners, watched, type, oldValue, value, forced);
      } else if (hasChanged) {
        // Nothing is ahead of it, so it needs no place in the queue.
        audience.changedAt = ++counts.changes;
        now.delivering = true;
        try {
          tell(listeners, { type, object, name, oldValue, value }, forced);
        } finally {
          now.delivering = false;
        }
      }
      if (audience.size === 0) audience.release();
      if (now.hasBacklog) flush();
    }
  };

  const open = (self: object, value: unknown): void => {
    const own = findAudience(self, name);
    const listeners = gate.isBroad() ? listenersOf(self, name) : own?.listeners();
    const isInitial = self === now.initialObject && name === now.initialName;
    if (!listeners?.length || own?.isWriting || isInitial) write(self, value);
    else heard(self, value, own ?? obtainAudience(self, name), listeners);
  };

  return (self, value) =>
    gate.shutAt === interest.revision ? write(self, value) : open(self, value);
}
