// Changes that wait for their listeners. A write with nothing ahead of it needs no notice, and
// calls them itself (`observers/heard-write.template.ts`).

import { onRollback, record } from '../state/journal.js';
import { now } from '../state/context.js';
import type { Audience, Listener } from '../reactivity/subscribers.js';
import { type Change, type ChangeType, redact } from '../reactivity/change.js';
import { deliver, type Job, notices, report } from '../reactivity/delivery.js';
import { peek } from '../reactivity/silent-reads.js';
import teller, { type Tell } from '../reactivity/dispatch.template.js';

/** How listeners are shown an attribute. */
export interface Showing {
  /** Gives the value. Without it, every write is a change. */
  readonly read: ((self: object) => unknown) | undefined;
  readonly secret: boolean;
  readonly tell: Tell;
}

/** The `tell` of attributes that have no copy of their own. */
export const tell = /* @__PURE__ */ teller(report);

/** The old value for the listeners that subscribed before `until`, and after any earlier start. */
export interface Start {
  readonly oldValue: unknown;
  readonly until: number;
  readonly earlier: Start | undefined;
}

/** Running numbers, which tell the earlier of two subscriptions or of two changes. */
export const counts = { subscriptions: 0, changes: 0 };

/** A change that waits. While its batch is open, further ones of the attribute merge into it. */
export class Notice implements Job {
  readonly party: Audience;
  readonly batch = now.batch;
  readonly showing: Showing;
  cause: Job | undefined = undefined;
  next: Job | undefined = undefined;
  steps = 0;
  listeners: readonly Listener[];
  type: ChangeType = 'set';
  start: Start;
  value: unknown;
  /** The listeners that subscribed before this hear it even if the values are the same. */
  forcedUntil = 0;

  constructor(
    audience: Audience,
    listeners: readonly Listener[],
    showing: Showing,
    start: Start,
    value: unknown,
  ) {
    this.party = audience;
    this.listeners = listeners;
    this.showing = showing;
    this.start = start;
    this.value = value;
  }

  /** Each listener hears the net change since it subscribed. */
  run(): void {
    const { listeners, start, forcedUntil } = this;
    if (start.earlier === undefined && forcedUntil === 0) this.#tell(listeners, start, false);
    else {
      for (const group of groupsOf(listeners, start, forcedUntil)) this.#tell(...group);
    }
    this.drop();
  }

  drop(): void {
    const { party } = this;
    if (party.held === this) party.held = undefined;
    if (party.size === 0) party.release();
  }

  #tell(listeners: readonly Listener[], { oldValue }: Start, forced: boolean): void {
    const { type, value, party, showing } = this;
    if (!forced && Object.is(oldValue, value)) return;
    const change: Change = { type, object: party.object, name: party.name, oldValue, value };
    showing.tell(listeners, showing.secret ? redact(change) : change, forced || showing.secret);
  }
}

/** Runs of listeners, in their order, that are to hear the same. */
function groupsOf(
  listeners: readonly Listener[],
  latest: Start,
  forcedUntil: number,
): [Listener[], Start, forced: boolean][] {
  const groups: ReturnType<typeof groupsOf> = [];
  for (const listener of listeners) {
    let start = latest;
    while (start.earlier && listener.order < start.earlier.until) start = start.earlier;
    const forced = listener.order < forcedUntil;
    const last = groups.at(-1);
    if (last?.[1] === start && last[2] === forced) last[0].push(listener);
    else groups.push([[listener], start, forced]);
  }
  return groups;
}

/** A start for all who have subscribed so far. */
export function startAt(oldValue: unknown, earlier?: Start): Start {
  return { oldValue, until: counts.subscriptions, earlier };
}

/** Queues a change for `everybody`, or merges it into the one that the open batch holds. */
export function publish(
  audience: Audience,
  everybody: readonly Listener[],
  showing: Showing,
  type: ChangeType,
  oldValue: unknown,
  value: unknown,
  forced: boolean,
): void {
  const listeners = audience.watcher
    ? shareOut(audience, everybody, showing, value, forced || type !== 'set')
    : everybody;
  let notice = audience.held as Notice | undefined;
  if (notice === undefined || now.batch === 0 || notice.batch !== now.batch) {
    notice = new Notice(audience, listeners, showing, startAt(oldValue), value);
    notices.add(notice);
    audience.held = notice;
  } else if (notice.listeners !== listeners) {
    notice.listeners = listeners;
    notice.start = startAt(oldValue, notice.start);
  }
  if (now.journal !== undefined) takeBackOnRollback(notice);
  audience.changedAt = ++counts.changes;
  notice.type = type;
  notice.value = value;
  if (forced) notice.forcedUntil = counts.subscriptions;
}

/**
 * Those of `listeners` that are not left to the watcher of a derived attribute. It alone knows what
 * its own have heard, but it cannot see a deletion or a change in place.
 */
function shareOut(
  audience: Audience,
  listeners: readonly Listener[],
  { read }: Showing,
  value: unknown,
  isUnseen: boolean,
): readonly Listener[] {
  const watcher = audience.watcher!;
  if (!isUnseen) {
    const own = new Set(audience.listeners());
    return listeners.filter(listener => !own.has(listener));
  }
  watcher.skipTo(value);
  onRollback(() => watcher.skipTo(peek(read, audience.object)));
  return listeners;
}

/** Tells `listeners` of a read. That is no change, so no batch holds it back. */
export function publishRead(
  audience: Audience,
  listeners: readonly Listener[],
  showing: Showing,
  value: unknown,
): void {
  const notice = new Notice(audience, listeners, showing, startAt(value), value);
  Object.assign(notice, { type: 'get', forcedUntil: Infinity });
  if (now.delivering) notices.add(notice);
  else deliver(notice);
}

/** The notice follows the value. What a rollback cannot put back is still a change. */
function takeBackOnRollback(notice: Notice): void {
  const { party, type, forcedUntil, showing } = notice;
  const { changedAt } = party;
  record(party.object, () => {
    Object.assign(notice, { type, forcedUntil });
    party.changedAt = changedAt;
  });
  onRollback(() => (notice.value = peek(showing.read, party.object)));
}
