import type { Audience, Listener } from '../change/audience.js';
import type { ChangeType } from '../change/change.js';
import type { publish, Showing } from '../change/notice.js';
import type { Now } from '../core/now.js';
import type { Key, Write } from '../core/protocol.js';
import type { Gate } from './gate.js';

/** What a write needs of its attribute and of the library. */
export interface Watched extends Showing {
  readonly name: Key;
  readonly gate: Gate;
  readonly interest: { readonly revision: number };
  readonly now: Now;
  readonly findAudience: (self: object, name: Key) => Audience | undefined;
  readonly obtainAudience: (self: object, name: Key) => Audience;
  /** Who is to hear this write. */
  readonly listenersFor: (self: object, own: Audience | undefined) => readonly Listener[];
  readonly publish: typeof publish;
  /** Ends a write that changed nothing for listeners. */
  readonly leave: (audience: Audience) => void;
}

/** Runs `write`, and tells the listeners if it has changed the value. */
export default function heardWrite(type: ChangeType, write: Write, watched: Watched): Write {
  const { name, gate, interest, now, read } = watched;
  const { findAudience, obtainAudience, listenersFor, publish, leave } = watched;

  // `peek`, in a copy where V8 can inline the getter.
  const look = (self: object): unknown => {
    now.muted++;
    try {
      return read?.(self);
    } catch {
      return undefined;
    } finally {
      now.muted--;
    }
  };

  const heard = (audience: Audience, listeners: readonly Listener[], given: unknown): void => {
    const { object } = audience;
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
      if (!forced && Object.is(oldValue, value)) leave(audience);
      else publish(audience, listeners, watched, { type, object, name, oldValue, value }, forced);
    }
  };

  const open = (self: object, value: unknown): void => {
    const own = findAudience(self, name);
    const listeners = listenersFor(self, own);
    if (listeners.length === 0) write(self, value);
    else heard(own ?? obtainAudience(self, name), listeners, value);
  };

  return (self, value) =>
    gate.shutAt === interest.revision ? write(self, value) : open(self, value);
}
