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
  readonly deferError: (error: unknown) => void;
}

/** Runs `write`, and tells the listeners if it has changed the value. */
export default function observedWrite(
  type: ChangeType,
  write: Write,
  observed: ObservedAttribute,
): Write {
  const { name, flags, listening, context, initialWrite, sequence, read, secret, dispatch } =
    observed;
  const { findSubscribers, getOrCreateSubscribers, listenersOf, peek, publish, flush, deferError } =
    observed;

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

  // This is one large function on purpose. V8 does not inline it into the setter below, which
  // stays small, and gives it an inlining budget of its own for the getter, layers and listener.
  const writeAndReport = (object: object, given: unknown, own: Subscribers | undefined): void => {
    // These are the listeners from before the write: `sole` if it is the only one, or else a list.
    let sole: Listener | undefined;
    let listeners: readonly Listener[] | undefined;
    if (flags.noSearchAt !== listening.revision && flags.needsSearch())
      listeners = listenersOf(object, name);
    else if ((sole = own?.soleListener) === undefined) listeners = own?.listeners();

    const isInitial = object === initialWrite.object && name === initialWrite.name;
    if ((sole === undefined && !listeners?.length) || own?.isWriting === true || isInitial)
      return write(object, given);

    const subscribers = own ?? getOrCreateSubscribers(object, name);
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
      const mustQueue =
        context.batch !== 0 || context.isDelivering || secret || subscribers.watcher !== undefined;
      if (hasChanged && mustQueue) {
        listeners ??= subscribers.soleListener === sole ? subscribers.listeners() : [sole!];
        publish(subscribers, listeners, observed, type, oldValue, value, forced);
      } else if (hasChanged) {
        // No batch or delivery is open, so the listeners can be called without the queue.
        const change = { type, object, name, oldValue, value };
        const callback = sole?.callback;
        subscribers.changedAt = ++sequence.changes;
        context.isDelivering = true;
        try {
          if (callback !== undefined) callback(change);
          else dispatch(listeners ?? [sole!], change, forced);
        } catch (error) {
          deferError(error);
        } finally {
          context.isDelivering = false;
        }
      }
      // `flush` tests this too, but V8 does not inline it here.
      if (context.hasBacklog) flush();
    }
  };

  return (self, value) => {
    const { revision } = listening;
    if (flags.noListenersAt !== revision) {
      const own = findSubscribers(self, name);
      if (flags.noSearchAt !== revision || (own !== undefined && own.listenerCount > 0))
        return writeAndReport(self, value, own);
    }
    write(self, value);
  };
}
