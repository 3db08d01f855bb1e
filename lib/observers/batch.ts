import { demandFunction } from '../core/arguments.js';
import { record } from '../core/journal.js';
import { obtain } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import type { Subscription } from './audience.js';
import { type Change, force, forced, redact } from './change.js';
import { deliver, deliverAll, type Notice } from './delivery.js';

/** The net change of one attribute of one object. It has none after a rollback. */
interface Held {
  notice: Notice | undefined;
  readonly secret: boolean;
}

export interface Batch {
  /** In order of first change. */
  readonly held: Held[];
  readonly byAttribute: Map<object, Map<Key, Held>>;
}

export const batching = { open: undefined as Batch | undefined };

/**
 * Runs `fn` and returns its result. Notifications wait until the outermost batch ends, and then
 * each attribute that really changed gives one, even if `fn` threw.
 */
export function batch<Result>(fn: () => Result): Result {
  demandFunction('batch()', fn);
  if (batching.open) return fn();
  const { held } = (batching.open = { held: [] as Held[], byAttribute: new Map() });
  const errors: unknown[] = [];
  let result: Result | undefined;
  try {
    result = fn();
  } catch (error) {
    errors.push(error);
  }
  batching.open = undefined;
  if (held.length > 0 || errors.length > 0) deliverAll(held.flatMap(netNotice), errors);
  return result as Result;
}

/** Delivers a change, or holds it for the batch under way. */
export function publish(change: Change, listeners: readonly Subscription[], secret: boolean): void {
  if (batching.open !== undefined) hold(batching.open, { change, listeners }, secret);
  else deliver(secret ? redact(change) : change, listeners);
}

function hold({ held, byAttribute }: Batch, { change, listeners }: Notice, secret: boolean): void {
  const ofObject = obtain(byAttribute, change.object, () => new Map<Key, Held>());
  const entry = obtain(ofObject, change.name, () => {
    held.push({ notice: undefined, secret });
    return held.at(-1)!;
  });
  const earlier = entry.notice;
  record(change.object, () => (entry.notice = earlier));
  const net = { ...change, oldValue: (earlier?.change ?? change).oldValue };
  if (forced.has(change) || (earlier && forced.has(earlier.change))) force(net);
  entry.notice = { change: net, listeners };
}

function netNotice({ notice, secret }: Held): Notice[] {
  if (!notice) return [];
  const { change, listeners } = notice;
  if (Object.is(change.oldValue, change.value) && !forced.has(change)) return [];
  return [{ change: secret ? redact(change) : change, listeners }];
}
