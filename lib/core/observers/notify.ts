import { obtainAudience } from '../reactivity/subscribers.js';
import { batch } from '../reactivity/batch.js';
import { type Notice, publish, tell } from './pending-change.js';
import { peek } from '../reactivity/silent-reads.js';
import { stamp, trackedSources } from '../reactivity/invalidation.js';
import { demandMember } from '../support/arguments.js';
import { onRollback } from '../state/journal.js';
import type { Attribute } from '../descriptors/lookup.js';
import { now, unseen } from '../state/context.js';
import type { Key, NameOf, StatedName } from '../descriptors/protocol.js';
import { throughView, views } from '../descriptors/views.js';
import { listenersOf } from './listeners.js';
import { requireObservable } from './observable.js';

/** Announces a change that was made in place, such as a `push` on a plain array. */
export function notify<Self extends object>(object: Self, name: NameOf<Self>): void;
/** For a protected member, state its type: `notify<number>(this, 'x')`. */
export function notify<T = never>(object: object, name: StatedName<T>): void;
export function notify(object: object, name: Key): void {
  demandMember('notify()', object, name);
  if (views.has(object)) throw throughView(object, name);
  const attribute = requireObservable(object, name);
  batch(() => {
    stamp(trackedSources(object, name), object);
    const notice = announce(object, attribute);
    if (!notice || !now.journal) return;
    // No rollback undoes the change, so none takes back the news.
    const { forcedUntil } = notice;
    onRollback(() => (notice.forcedUntil = Math.max(notice.forcedUntil, forcedUntil)));
  });
}

/** In an open batch: has the listeners told of a change that left the value the same object. */
export function announce(object: object, { name, traits }: Attribute): Notice | undefined {
  const listeners = listenersOf(object, name);
  if (listeners.length === 0) return undefined;
  const showing = { read: traits.observable!.read, secret: !!traits.secret, tell };
  const value = unseen(peek, showing.read, object);
  const audience = obtainAudience(object, name);
  publish(audience, listeners, showing, 'set', value, value, true);
  return audience.held as Notice;
}
