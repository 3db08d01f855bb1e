// Changes that wait for their listeners. Outside any batch or delivery, a write usually skips the
// queue and calls the listeners itself (`observed-write.template.ts`).

import { type Change, type ChangeType, redact } from '../reactivity/change.js';
import { changeQueue, deferError, deliver, type Job } from '../reactivity/delivery.js';
import createDispatch, { type Dispatch } from '../reactivity/dispatch.template.js';
import { peek } from '../reactivity/silent-reads.js';
import type { Listener, Subscribers } from '../reactivity/subscribers.js';
import { context } from '../state/context.js';
import { onRollback, record } from '../state/rollback.js';

/** How to read an attribute for its listeners, and how to call them. */
export interface Dispatcher {
  /** Reads the value. If it is absent, every write counts as a change. */
  readonly read: ((self: object) => unknown) | undefined;
  readonly secret: boolean;
  readonly dispatch: Dispatch;
}

/** The `dispatch` of attributes that have no copy of their own. */
export const dispatch = /* @__PURE__ */ createDispatch(deferError);

/**
 * The old value to report to listeners. A listener that subscribes during a batch gets a later
 * baseline than the others.
 */
export interface Baseline {
  readonly oldValue: unknown;
  readonly earlier: EarlierBaseline | undefined;
}

/** A baseline that a later one has replaced. It is for the listeners whose `order` is below `until`. */
interface EarlierBaseline extends Baseline {
  readonly until: number;
}

/** Running numbers, which tell the earlier of two subscriptions or of two changes. */
export const sequence = { subscriptions: 0, changes: 0 };

/**
 * A change that waits. While its batch is open, further ones of the attribute merge into it. It
 * holds the fields of its latest baseline itself, so that the usual change is a single object.
 */
export class PendingChange implements Job, Baseline {
  readonly owner: Subscribers;
  readonly batch = context.batch;
  readonly dispatcher: Dispatcher;
  cause: Job | undefined = undefined;
  next: Job | undefined = undefined;
  chainLength = 0;
  listeners: readonly Listener[];
  type: ChangeType = 'set';
  oldValue: unknown;
  earlier: EarlierBaseline | undefined = undefined;
  /** Listeners whose `order` is below this had subscribed when `oldValue` was taken. */
  until = sequence.subscriptions;
  value: unknown;
  /** Listeners whose `order` is below this hear it even if the two values are the same. */
  forcedUntil = 0;

  constructor(
    subscribers: Subscribers,
    listeners: readonly Listener[],
    dispatcher: Dispatcher,
    oldValue: unknown,
    value: unknown,
  ) {
    this.owner = subscribers;
    this.listeners = listeners;
    this.dispatcher = dispatcher;
    this.oldValue = oldValue;
    this.value = value;
  }

  /** Each listener hears the net change since it subscribed. */
  run(): void {
    if (this.earlier === undefined && this.forcedUntil === 0)
      this.#dispatch(this.listeners, this, false);
    else for (const group of groupsOf(this)) this.#dispatch(...group);
    this.drop();
  }

  drop(): void {
    const { owner } = this;
    if (owner.pendingChange === this) owner.pendingChange = undefined;
  }

  #dispatch(listeners: readonly Listener[], { oldValue }: Baseline, forced: boolean): void {
    const { type, value, owner, dispatcher } = this;
    if (!forced && Object.is(oldValue, value)) return;
    const change: Change = { type, object: owner.object, name: owner.name, oldValue, value };
    dispatcher.dispatch(
      listeners,
      dispatcher.secret ? redact(change) : change,
      forced || dispatcher.secret,
    );
  }
}

/**
 * Splits the listeners, in order, into groups that get the same old value and the same `forced`.
 */
function groupsOf(pending: PendingChange): [Listener[], Baseline, forced: boolean][] {
  const groups: ReturnType<typeof groupsOf> = [];
  for (const listener of pending.listeners) {
    let baseline: Baseline = pending;
    while (baseline.earlier && listener.order < baseline.earlier.until) baseline = baseline.earlier;
    const forced = listener.order < pending.forcedUntil;
    const last = groups.at(-1);
    if (last?.[1] === baseline && last[2] === forced) last[0].push(listener);
    else groups.push([[listener], baseline, forced]);
  }
  return groups;
}

/**
 * Queues a change for `allListeners`, or merges it into the one that is pending in the open batch.
 */
export function publish(
  subscribers: Subscribers,
  allListeners: readonly Listener[],
  dispatcher: Dispatcher,
  type: ChangeType,
  oldValue: unknown,
  value: unknown,
  forced: boolean,
): void {
  const listeners = subscribers.watcher
    ? splitWithWatcher(subscribers, allListeners, dispatcher, value, forced || type !== 'set')
    : allListeners;
  let pending = subscribers.pendingChange as PendingChange | undefined;
  if (pending === undefined || context.batch === 0 || pending.batch !== context.batch) {
    pending = new PendingChange(subscribers, listeners, dispatcher, oldValue, value);
    changeQueue.add(pending);
    subscribers.pendingChange = pending;
  } else if (pending.listeners !== listeners) {
    // Listeners may have joined. Keep the baseline for the earlier ones, and start a new one.
    pending.earlier = {
      oldValue: pending.oldValue,
      until: pending.until,
      earlier: pending.earlier,
    };
    pending.oldValue = oldValue;
    pending.until = sequence.subscriptions;
    pending.listeners = listeners;
  }
  if (context.journal !== undefined) revertOnRollback(pending);
  subscribers.changedAt = ++sequence.changes;
  pending.type = type;
  pending.value = value;
  if (forced) pending.forcedUntil = sequence.subscriptions;
}

/**
 * The listeners that must be told of this write to a derived attribute. Usually its watcher tells
 * the listeners of the object, and only class-wide ones remain. The watcher cannot see a deletion
 * or a change in place, so then all remain.
 */
function splitWithWatcher(
  subscribers: Subscribers,
  listeners: readonly Listener[],
  { read }: Dispatcher,
  value: unknown,
  watcherMissesIt: boolean,
): readonly Listener[] {
  const watcher = subscribers.watcher!;
  if (!watcherMissesIt) {
    const own = new Set(subscribers.listeners());
    return listeners.filter(listener => !own.has(listener));
  }
  watcher.skipTo(value);
  onRollback(() => watcher.skipTo(peek(read, subscribers.object)));
  return listeners;
}

/** Tells `listeners` of a read. That is no change, so no batch holds it back. */
export function publishRead(
  subscribers: Subscribers,
  listeners: readonly Listener[],
  dispatcher: Dispatcher,
  value: unknown,
): void {
  const pending = new PendingChange(subscribers, listeners, dispatcher, value, value);
  Object.assign(pending, { type: 'get', forcedUntil: Infinity });
  if (context.isDelivering) changeQueue.add(pending);
  else deliver(pending);
}

/**
 * On rollback, reads the value again, so that an undone write notifies nobody. A write that cannot
 * be undone is still reported.
 */
function revertOnRollback(pending: PendingChange): void {
  const { owner, type, forcedUntil, dispatcher } = pending;
  const { changedAt } = owner;
  record(owner.object, () => {
    Object.assign(pending, { type, forcedUntil });
    owner.changedAt = changedAt;
  });
  onRollback(() => (pending.value = peek(dispatcher.read, owner.object)));
}
