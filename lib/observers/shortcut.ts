// The commonest heard write, short enough for V8 to inline whole: the object has one listener of
// its own, and nothing else is under way.

import type { journal } from '../core/journal.js';
import type { Key } from '../core/protocol.js';
import type { Audience, Topic } from './audience.js';
import type { publish } from './batch.js';
import type { deliverAll, delivery } from './delivery.js';
import type { Gate, NARROW, Write } from './gate.js';
import type { peek } from './reads.js';

/** What the shortcut needs of its attribute and of the library: a template can import nothing. */
interface Surroundings {
  readonly name: Key;
  readonly gate: Gate;
  readonly topic: Topic;
  /** The audiences that may take the shortcut. The topic's own table serves every class, and is slower. */
  readonly index: WeakMap<object, Audience>;
  readonly read: ((self: object) => unknown) | undefined;
  readonly isInitial: (self: object) => boolean;
  readonly peek: typeof peek;
  readonly journal: typeof journal;
  readonly delivery: typeof delivery;
  readonly deliverAll: typeof deliverAll;
  readonly publish: typeof publish;
}

/** A template for `specialize`: does what `watched` would do around `write`, or else calls it. */
export function shortcut(write: Write, watched: Write, surroundings: Surroundings): Write {
  const {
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
  } = surroundings;

  return (object, given) => {
    const audience = gate.state === (1 satisfies typeof NARROW) ? index.get(object) : undefined;
    if (
      audience?.sole === undefined ||
      topic.writer !== undefined ||
      journal.open ||
      isInitial(object)
    ) {
      return watched(object, given);
    }
    const oldValue = peek(read, object);
    topic.writer = object;
    try {
      write(object, given);
    } finally {
      topic.writer = undefined;
      const value = peek(read, object);
      if (!Object.is(oldValue, value)) {
        const { sole } = audience;
        if (sole === undefined || delivery.running || delivery.held) {
          publish({ type: 'set', object, name, oldValue, value }, audience.list(), false);
        } else {
          // Called from here, the attribute's usual listener is inlined and the change is never built.
          delivery.running = true;
          try {
            sole({ type: 'set', object, name, oldValue, value });
          } catch (error) {
            delivery.running = false;
            deliverAll([], [error]);
          }
          delivery.running = false;
          if (delivery.queue.length > 0) deliverAll([]);
        }
      }
    }
  };
}
