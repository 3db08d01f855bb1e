// Turns the changes of a derived attribute of one object into notices for its listeners.

import type { Audience } from '../reactivity/subscribers.js';
import { flush } from '../reactivity/delivery.js';
import { counts, Notice, type Showing, type Start, startAt, tell } from './pending-change.js';
import { peek } from '../reactivity/silent-reads.js';
import { Watcher } from '../reactivity/watcher.js';
import type { Attribute } from '../descriptors/lookup.js';
import { obtain } from '../support/objects.js';
import type { Key } from '../descriptors/protocol.js';
import { changingOf } from '../state/source.js';

/** Whether the value follows other attributes: by its nature, or as an observable lone getter. */
export function isDerived({ layered, traits }: Attribute): boolean {
  if (traits.derived) return true;
  const isCache = !!traits.sources?.some(source => source !== traits.observable?.source);
  return !!traits.observable && !!layered.fget && !layered.fset && !isCache;
}

/** One for all instances of a class. */
const showings = new WeakMap<Attribute, Showing>();

export function showingOf(attribute: Attribute): Showing {
  const { name, traits } = attribute;
  const read = traits.observable?.read ?? (self => (self as Record<Key, unknown>)[name]);
  return obtain(showings, attribute, () => ({ read, secret: !!traits.secret, tell }));
}

/** Starts to follow the attribute for the listener that has just joined `audience`. */
export function followDerived(audience: Audience, attribute: Attribute): void {
  const watcher = (audience.watcher ??= new DerivedWatcher(audience, attribute));
  (watcher as DerivedWatcher).admit();
  flush();
}

class DerivedWatcher extends Watcher {
  readonly #audience: Audience;
  readonly #showing: Showing;
  /** Whether the attribute looks at its own sources, so that to read it is the quickest test. */
  readonly #isCached: boolean;
  /** What the listeners know. It differs among them while a change waits to be told. */
  #start: Start | undefined;
  #value: unknown;
  /** The version of the value as the listeners know it, if it changes in place. */
  #version: number | undefined;

  constructor(audience: Audience, attribute: Attribute) {
    super();
    this.#audience = audience;
    this.#showing = showingOf(attribute);
    this.#isCached = attribute.layered.fget === attribute.traits.derived;
  }

  culprit(): readonly [object, Key] {
    return this.#audience.culprit();
  }

  /** Notes when the value changed, for a link whose other end changes too. */
  override wake(): void {
    this.#audience.changedAt = ++counts.changes;
    super.wake();
  }

  /** The newest listener starts from the value as it is now. */
  admit(): void {
    const start = this.#start;
    if (!start || !this.holds()) this.#read();
    if (start && Object.is(start.oldValue, this.#value)) return;
    this.#start = startAt(this.#value, start && { ...start, until: counts.subscriptions - 1 });
    if (start) this.wake();
    else this.#version = changingOf(this.#value)?.version;
  }

  /** Says that the listeners are being told of `value`. */
  skipTo(value: unknown): void {
    this.#start = startAt((this.#value = value));
    this.#version = changingOf(value)?.version;
  }

  check(): void {
    if (this.#isCached || !this.holds()) this.#read();
    const start = this.#start!;
    const audience = this.#audience;
    const value = this.#value;
    const version = changingOf(value)?.version;
    const isSame = Object.is(start.oldValue, value);
    const isForced = isSame && version !== this.#version;
    if (start.earlier === undefined && isSame && !isForced) return;
    this.skipTo(value);
    const notice = new Notice(audience, audience.listeners(), this.#showing, start, value);
    if (isForced) notice.forcedUntil = Infinity;
    // A watcher has its turn only when no notice waits.
    notice.run();
  }

  #read(): void {
    this.#value = this.track(DerivedWatcher.#peek);
  }

  static #peek(watcher: DerivedWatcher): unknown {
    return peek(watcher.#showing.read, watcher.#audience.object);
  }
}
