import type { Attribute } from '../descriptors/lookup.js';
import type { NameOf, StatedName } from '../descriptors/protocol.js';
import { readonlyViewError, viewTargets } from '../descriptors/views.js';
import { fieldStorageOf } from '../fields/field-storage.js';
import { batch } from '../reactivity/batch.js';
import { invalidate, trackedSources } from '../reactivity/invalidation.js';
import { peek } from '../reactivity/silent-reads.js';
import { getOrCreateSubscribers } from '../reactivity/subscribers.js';
import { context, untrack } from '../state/context.js';
import { onRollback } from '../state/rollback.js';
import { assertMember } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { listenersOf } from './listeners.js';
import { requireObservable } from './observable.js';
import { dispatch, type PendingChange, publish } from './pending-change.js';

/**
 * Announces a change that was made in place, such as a `push` on a plain array.
 *
 * @example
 * ```ts
 * class Post { @field(observable) accessor tags: string[] = []; }
 * const post = new Post();
 * observe(post, 'tags', ({ value }) => console.log(value));
 * post.tags.push('news');
 * notify(post, 'tags'); // logs [ 'news' ]
 * ```
 */
export function notify<Self extends object>(object: Self, name: NameOf<Self>): void;
/** For a protected member, state its type: `notify<number>(this, 'x')`. */
export function notify<T = never>(object: object, name: StatedName<T>): void;
export function notify(object: object, name: Key): void {
  assertMember('notify()', object, name);
  if (viewTargets.has(object)) throw readonlyViewError(object, name);
  const attribute = requireObservable(object, name);
  batch(() => {
    fieldStorageOf(attribute.traits)?.afterTrackedChange?.(object, true);
    invalidate(trackedSources(object, name), object);
    const pending = announce(object, attribute);
    if (!pending || !context.journal) return;
    // A rollback cannot undo a change made in place, so the listeners must still hear of it.
    const { forcedUntil } = pending;
    onRollback(() => (pending.forcedUntil = Math.max(pending.forcedUntil, forcedUntil)));
  });
}

/** Queues a change whose old and new value are the same object. A batch must be open. */
export function announce(object: object, { name, traits }: Attribute): PendingChange | undefined {
  const listeners = listenersOf(object, name);
  if (listeners.length === 0) return undefined;
  const dispatcher = { read: traits.observable!.read, secret: !!traits.secret, dispatch };
  const value = untrack(peek, dispatcher.read, object);
  const subscribers = getOrCreateSubscribers(object, name);
  publish(subscribers, listeners, dispatcher, 'set', value, value, true);
  return subscribers.pendingChange as PendingChange;
}
