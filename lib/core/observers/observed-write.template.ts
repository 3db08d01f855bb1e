import type { Write } from '../descriptors/protocol.js';
import type { ChangeType } from '../reactivity/change.js';
import type { Listener, Subscribers } from '../reactivity/subscribers.js';
import type { Context } from '../state/context.js';
import type { InitialWrite } from '../state/initial-write.js';
import type { Key } from '../support/keys.js';
import type { ListenerFlags } from './listener-flags.js';
import type { Dispatcher, publish } from './pending-change.js';

/** What a write needs of its attribute and of the library. */
export interface ObservedAttribute extends Dispatcher {
  readonly name: Key;
  readonly flags: ListenerFlags;
  readonly listening: { readonly revision: number; readonly reads: boolean };
  readonly context: Context;
  readonly initialWrite: InitialWrite;
  readonly sequence: { changes: number };
  readonly findSubscribers: (self: object, name: Key) => Subscribers | undefined;
  readonly getOrCreateSubscribers: (self: object, name: Key) => Subscribers;
  readonly listenersOf: (self: object, name: Key) => readonly Listener[];
  readonly peek: (read: Dispatcher['read'], self: object) => unknown;
  readonly publish: typeof publish;
  readonly flush: () => void;
}

/** Runs `write`, and tells the listeners if it has changed the value. */
export default function observedWrite(
  type: ChangeType,
  write: Write,
  observed: ObservedAttribute,
): Write {
  const { name, flags, listening, context, initialWrite, sequence, read, secret, dispatch } =
    observed;
  const { findSubscribers, getOrCreateSubscribers, listenersOf, peek, publish, flush } = observed;

  // A form of `peek` in which V8 can inline the getter. While no listener hears reads, the read
  // need not be silent. Unlike `peek`, it drops a stack overflow too, since no caller here tracks
  // the read.
  const peekValue = (self: object): unknown => {
    if (listening.reads || read === undefined) return peek(read, self);
    try {
      return read(self);
    } catch {
      return undefined;
    }
  };

  const writeAndReport = (
    object: object,
    given: unknown,
    subscribers: Subscribers,
    listeners: readonly Listener[],
  ): void => {
    const oldValue = peekValue(object);
    let forced = false;
    subscribers.isWriting = true;
    context.openUpdates++;
    try {
      write(object, given);
      forced = read === undefined;
    } finally {
      // A layer may throw after the value has been stored. That is a change all the same.
      subscribers.isWriting = false;
      context.openUpdates--;
      const value = peekValue(object);
      const hasChanged = forced || !Object.is(oldValue, value);
      if (
        hasChanged &&
        (context.batch !== 0 || context.isDelivering || secret || subscribers.watcher)
      ) {
        publish(subscribers, listeners, observed, type, oldValue, value, forced);
      } else if (hasChanged) {
        // No batch or delivery is open, so the listeners can be called without the queue.
        subscribers.changedAt = ++sequence.changes;
        context.isDelivering = true;
        try {
          dispatch(listeners, { type, object, name, oldValue, value }, forced);
        } finally {
          context.isDelivering = false;
        }
      }
      if (subscribers.listenerCount === 0) subscribers.release();
      // `flush` tests this too, but V8 does not inline it here.
      if (context.hasBacklog) flush();
    }
  };

  const findListenersAndWrite = (self: object, value: unknown): void => {
    const own = findSubscribers(self, name);
    const listeners = flags.needsSearch() ? listenersOf(self, name) : own?.listeners();
    const isInitial = self === initialWrite.object && name === initialWrite.name;
    if (!listeners?.length || own?.isWriting || isInitial) write(self, value);
    else writeAndReport(self, value, own ?? getOrCreateSubscribers(self, name), listeners);
  };

  return (self, value) =>
    flags.noListenersAt === listening.revision
      ? write(self, value)
      : findListenersAndWrite(self, value);
}
