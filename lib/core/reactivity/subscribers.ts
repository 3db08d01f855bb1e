// Who wants to know of one attribute of one object. It is reached only from a WeakMap whose key is
// that object, so it leaves no trace there and keeps it no longer alive.

import { now } from '../state/context.js';
import type { Key } from '../descriptors/protocol.js';
import { type Party, releaseLater, type Subscriber } from './delivery.js';

export interface Listener extends Subscriber {
  readonly isStopped: boolean;
  readonly hearsReads: boolean;
  /** Whether it shuts out the listeners of the object's classes. */
  excludes(): boolean;
}

/** An observed reader's entry in the list of one of its sources. */
export interface Follower {
  readonly reader: { wake(): void };
  previous: Follower | undefined;
  next: Follower | undefined;
}

export const NOBODY: readonly Listener[] = [];

/** An entry is emptied and never deleted: V8 rebuilds the table after a few deletions. */
const audiences = new WeakMap<object, Audience | undefined>();

export class Audience implements Party {
  readonly object: object;
  readonly name: Key;
  /** Only the first audience of an object is in the WeakMap. It leads to the others. */
  others: Map<Key, Audience> | undefined = undefined;
  /** The one of those that was found last. */
  recent: Audience | undefined = undefined;
  firstFollower: Follower | undefined = undefined;
  lastFollower: Follower | undefined = undefined;
  /** The access that is being heard. A nested one, by `super` for instance, is part of it. */
  isWriting = false;
  isReading = false;
  /** The notice that the open batch adds to. */
  held: object | undefined = undefined;
  /** What follows the value, if the attribute is derived. */
  watcher: { skipTo(value: unknown): void; stop(): void } | undefined = undefined;
  /** Orders the last changes of two attributes. */
  changedAt = 0;
  rounds = 0;
  roundsOf = 0;
  /** How many listeners it has. */
  size = 0;
  /** Stopped listeners stay in the list until they are half of it. */
  #listeners = NOBODY as Listener[];
  #isLent = true;

  constructor(object: object, name: Key) {
    this.object = object;
    this.name = name;
  }

  /** Never changed once given out, so a change that has to wait keeps the listeners that it had. */
  listeners(): readonly Listener[] {
    this.#isLent = true;
    return this.#listeners;
  }

  add(listener: Listener): void {
    if (!this.#isLent) this.#listeners.push(listener);
    else this.#listeners = this.#listeners === NOBODY ? [listener] : [...this.#listeners, listener];
    this.#isLent = false;
    this.size++;
  }

  /** Says that one of the listeners has stopped. */
  lose(): void {
    if (--this.size * 2 > this.#listeners.length) return;
    const left = this.size > 0 ? this.#listeners.filter(one => !one.isStopped) : NOBODY;
    this.#listeners = left as Listener[];
    this.#isLent = true;
    if (this.size > 0) return;
    this.watcher?.stop();
    this.watcher = undefined;
    this.release();
  }

  follow(follower: Follower): void {
    follower.previous = this.lastFollower;
    follower.next = undefined;
    if (this.lastFollower) this.lastFollower.next = follower;
    else this.firstFollower = follower;
    this.lastFollower = follower;
  }

  unfollow({ previous, next }: Follower): void {
    if (previous) previous.next = next;
    else this.firstFollower = next;
    if (next) next.previous = previous;
    else this.lastFollower = previous;
  }

  wakeFollowers(): void {
    for (let one = this.firstFollower; one !== undefined; one = one.next) one.reader.wake();
  }

  culprit(): [object, Key] {
    return [this.object, this.name];
  }

  /** Forgets this audience if nobody is left in it. */
  release(): void {
    if (!this.#isEmpty()) return;
    if (now.delivering) return releaseLater(this);
    const first = audiences.get(this.object);
    if (!first) return;
    first.recent = undefined;
    if (first.others?.get(this.name) === this) first.others.delete(this.name);
    if (first.#isEmpty() && !first.others?.size) audiences.set(this.object, undefined);
  }

  #isEmpty(): boolean {
    const isIdle = !this.isWriting && !this.isReading && !this.held;
    return isIdle && this.size === 0 && !this.firstFollower;
  }
}

export function findAudience(object: object, name: Key): Audience | undefined {
  const first = audiences.get(object);
  if (first === undefined || first.name === name) return first;
  return first.recent?.name === name ? first.recent : (first.recent = first.others?.get(name));
}

export function obtainAudience(object: object, name: Key): Audience {
  let audience = findAudience(object, name);
  if (audience) return audience;
  const first = audiences.get(object);
  audience = new Audience(object, name);
  if (first) (first.others ??= new Map()).set(name, audience);
  else audiences.set(object, audience);
  return audience;
}
