// An observed result that nothing has woken is still up to date, provided that each change since its
// last check has woken all the results that depend on it. Such a change is called reliable.
//
// An object, a Proxy of it and an object that inherits from it are three identities of the same data. A
// write wakes only those who read through the same identity. So one identity is marked as primary. That
// is done when an observed result reads a field of its own object, which has hidden keys already.
//
// A write to a field is reliable if it goes through the primary identity, and observed results have read
// that field only through primary identities. A single read through any other identity makes the field
// unreliable on all objects, for good. An object with no primary identity counts as such: for example
// `line`, if only `order.total` reads `line.price`. A change that is not reliable costs only time: it
// makes each result compare its sources once.

import { attributeOf } from '../descriptors/per-class.js';
import { fieldStorageOf } from '../fields/field-storage.js';
import { type DependencyLink, wakeAll, wakeSubscribers } from '../reactivity/consumer.js';
import { flush } from '../reactivity/delivery.js';
import { findSubscribers } from '../reactivity/subscribers.js';
import { clock } from '../state/clock.js';
import type { Source } from '../state/source.js';
import { hiddenSlotKey, type Key } from '../support/keys.js';
import { dataProperty, isPrototype, ownMember, parentOf } from '../support/objects.js';

/** All changes after the time `since`, up to the time `until`, were reliable. */
export const reliable = { since: 0, until: 0 };

/** A write to a field advances the clock before and after the store. An invalidation does so at least twice. */
const TICKS_PER_WRITE = 2;

/** The hidden key under which an object holds its primary identity. */
const PRIMARY = /* @__PURE__ */ hiddenSlotKey('primary');

const unreliableSources = new WeakSet<Source>();

/** Call this when a result of `owner` has subscribed to one of its dependencies. */
export function noteSubscription(
  owner: object,
  { source, object, result, subscribers }: DependencyLink,
): void {
  if (result !== undefined || (subscribers!.isPrimary && source.wake === wakeReliably)) return;
  if (unreliableSources.has(source)) return;
  // Only the owner is marked, because it has a hidden key for its result already.
  subscribers!.isPrimary =
    object === owner && isFieldOfInstance(source, object) && claimPrimary(object);
  source.wake = subscribers!.isPrimary ? wakeReliably : wakeSubscribers;
  if (!subscribers!.isPrimary) unreliableSources.add(source);
}

/** A hand-written accessor does not count: its setter may change the value for other objects too. */
function isFieldOfInstance(source: Source, object: object): boolean {
  const traits = attributeOf(object, source.name)?.traits;
  const parent = parentOf(object);
  return (
    !!traits &&
    fieldStorageOf(traits)?.source === source &&
    !!parent &&
    isPrototype(parent) &&
    !isPrototype(object)
  );
}

/** Makes `object` the primary identity, unless there is one. Returns whether it is. */
function claimPrimary(object: object): boolean {
  try {
    if (!Object.hasOwn(object, PRIMARY))
      Reflect.defineProperty(object, PRIMARY, dataProperty(object, false));
  } catch {
    // A Proxy may forbid it.
  }
  // A reactive Proxy would give itself in place of its target, if this were an ordinary read.
  return ownMember(object, PRIMARY)?.own.value === object;
}

function wakeReliably(object: object, name: Key): void {
  const subscribers = findSubscribers(object, name);
  if (subscribers === undefined) return;
  wakeAll(subscribers);
  if (subscribers.isPrimary) {
    const before = clock.time - TICKS_PER_WRITE;
    // If the clock has moved between the last reliable write and this one, the range starts again here.
    if (reliable.until !== before && reliable.since < before) reliable.since = before;
    reliable.until = clock.time;
  }
  if (subscribers.firstLink !== undefined) flush();
}
