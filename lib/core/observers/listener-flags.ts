// Flags that say which kinds of listener an attribute has ever had, on any instance of a class.
// With none set, a write skips the search for listeners after one comparison. A flag is never
// cleared.

import type { Key } from '../support/keys.js';
import { chainOf, getOrCreate, isPrototype, parentOf } from '../support/objects.js';
import { EVERY_NAME, listenersAt } from './listeners.js';

/** Flag: an instance has had a listener for this name. One look-up finds such listeners. */
const OWN = 1;
/** Flag: there may be listeners on a prototype, or for all names. Finding those takes a search. */
const SEARCH = 2;
/** Flag: there may be listeners for reads. */
const READS = 4;

const state = { revision: 0, reads: false };

/**
 * `revision` is incremented when a new listener invalidates the cached "no listeners" answers.
 * `reads` says whether any listener has ever asked for reads.
 */
export const listening: { readonly revision: number; readonly reads: boolean } = state;

/** By prototype and name, the flags for the instances of that class and of its subclasses. */
const flagsByPrototype = new WeakMap<object, Map<Key, number>>();

export class ListenerFlags {
  /** The last revision at which this attribute had never had a listener. */
  noListenersAt = -1;
  /** The last revision at which one look-up was sure to find all listeners of an object. */
  noSearchAt = -1;
  #computedAt = -1;
  #flags = 0;
  readonly #site: { readonly holder: object | undefined; readonly name: Key };

  constructor(site: { readonly holder: object | undefined; readonly name: Key }) {
    this.#site = site;
  }

  needsSearch(): boolean {
    return (this.#current() & SEARCH) !== 0;
  }

  hasReadListeners(): boolean {
    return (this.#current() & READS) !== 0;
  }

  #current(): number {
    return this.#computedAt === listening.revision ? this.#flags : this.#recompute();
  }

  #recompute(): number {
    const { holder, name } = this.#site;
    if (!holder) return SEARCH | READS;
    // An attribute of a single object may be written through a Proxy, whose listeners set no flag
    // here.
    let flags = isPrototype(holder) ? 0 : SEARCH | READS;
    const fromSubclasses = flagsByPrototype.get(holder);
    flags |= (fromSubclasses?.get(name) ?? 0) | (fromSubclasses?.get(EVERY_NAME) ?? 0);
    if (chainOf(holder).some(link => listenersAt(link, name).length > 0)) flags |= SEARCH | READS;
    this.#computedAt = listening.revision;
    this.noListenersAt = flags === 0 ? listening.revision : -1;
    this.noSearchAt = flags & SEARCH ? -1 : listening.revision;
    return (this.#flags = flags);
  }
}

/**
 * Records, for good, that `name` of `target` has a listener. `holder` has the attribute, and is
 * among the prototypes of `target` unless the accessor was copied.
 */
export function raiseListenerFlags(
  target: object,
  name: Key,
  holder: object | undefined,
  hearsReads: boolean,
): void {
  const isClassWide = isPrototype(target);
  const flags = (isClassWide || name === EVERY_NAME ? SEARCH : OWN) | (hearsReads ? READS : 0);
  const nearest = isClassWide ? target : parentOf(target);
  state.reads ||= hearsReads;
  // The flags go only to this prototype and its bases. The new revision makes its subclasses look
  // again.
  if (isClassWide) state.revision++;
  for (let link = nearest; link && mark(link, name, flags);) link = parentOf(link);
  if (holder && holder !== nearest && isPrototype(holder)) mark(holder, name, flags);
}

/**
 * Sets flags on one prototype. Returns false if it already has them, or lacks the name. Its bases
 * then need no marking.
 */
function mark(prototype: object, name: Key, flags: number): boolean {
  const known = flagsByPrototype.get(prototype)?.get(name) ?? 0;
  if ((known & flags) === flags || (name !== EVERY_NAME && !(name in prototype))) return false;
  getOrCreate(flagsByPrototype, prototype, () => new Map<Key, number>()).set(name, known | flags);
  state.revision++;
  return true;
}
