// The commonest heard write, short enough for V8 to inline whole: the object has one listener of
// its own, and nothing else is under way.

import { journal } from '../core/journal.js';
import { initial } from '../core/place.js';
import type { Key, Write } from '../core/protocol.js';
import type { Index, Topic } from './audience.js';
import { batching } from './batch.js';
import type { Change } from './change.js';
import { deliverAll, delivery } from './delivery.js';
import type { Gate, NARROW } from './gate.js';
import { reads } from './reads.js';

/** What the template would import, if it could. */
export const library = { journal, batching, delivery, deliverAll, initial, reads };

interface Watched {
  readonly name: Key;
  readonly gate: Gate;
  readonly topic: Topic;
  readonly index: Index;
  readonly read: ((self: object) => unknown) | undefined;
  /** Publishes a change by the general road. */
  readonly announce: (change: Change) => void;
}

/** A template for `specialize`: does what `general` would do around `write`, or else calls it. */
export function shortcut(
  write: Write,
  general: Write,
  { name, gate, topic, index, read, announce }: Watched,
  { journal, batching, delivery, deliverAll, initial, reads }: typeof library,
): Write {
  return (object, given) => {
    const listener = gate.state === (1 satisfies typeof NARROW) ? index.get(object) : undefined;
    if (
      listener === undefined ||
      topic.writer !== undefined ||
      initial.self !== undefined ||
      reads.listeners > 0 ||
      journal.open ||
      delivery.running ||
      batching.open !== undefined
    )
      return general(object, given);

    const { revision } = topic;
    let oldValue: unknown;
    let value: unknown;
    try {
      oldValue = read!(object);
    } catch {
      // As in `peek`.
    }
    topic.writer = object;
    try {
      write(object, given);
    } finally {
      topic.writer = undefined;
      try {
        value = read!(object);
      } catch {
        // As in `peek`.
      }
      const changed = !Object.is(oldValue, value);
      if (changed && topic.revision !== revision) {
        // A layer has stopped a listener, or filled a cache.
        announce({ type: 'set', object, name, oldValue, value });
      } else if (changed) {
        // Called from here, the attribute's usual listener is inlined and the change is never built.
        delivery.running = true;
        try {
          listener({ type: 'set', object, name, oldValue, value });
        } catch (error) {
          delivery.running = false;
          deliverAll([], [error]);
        }
        delivery.running = false;
        if (delivery.queue.length > 0) deliverAll([]);
      }
    }
  };
}
