// What must be reset when an attribute changes: at once, before any listener and inside a batch.
// The lists sit on the object itself, so they keep nothing alive and a Proxy shares them.

import { chainOf, obtain, parentOf } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import { Scratch } from '../core/scratch.js';
import { topicOf } from './audience.js';
import { declareInterest } from './gate.js';

const lists = /* @__PURE__ */ new Scratch<Map<Key, Set<() => void>>>('dependents');

/** By topic, the prototypes whose instances are known to have dependents. */
const interested = new WeakMap<object, WeakSet<object>>();

/** Calls `reset` whenever `name` of `self` changes. `home` holds that attribute. */
export function addDependent(
  self: object,
  name: Key,
  home: object | undefined,
  reset: () => void,
): void {
  // A class reads a static field from its bases, so their writes count too.
  const sources = typeof self === 'function' ? chainOf(self).filter(isClass) : [self];
  for (const source of sources) {
    obtain(
      obtain(lists, source, () => new Map()),
      name,
      () => new Set(),
    ).add(reset);
  }
  const topic = topicOf(name);
  topic.revision++;
  // Nothing tells when `self` goes, so the interest stays. Once per class is enough.
  const classes = obtain(interested, topic, () => new WeakSet());
  const parent = parentOf(self);
  if (!parent || classes.has(parent)) return;
  classes.add(parent);
  declareInterest(self, home ? [home] : [], topic, 'wide');
}

export function hasDependents(self: object, name: Key): boolean {
  return !!lists.get(self)?.has(name);
}

export function resetDependents(self: object, name: Key): void {
  for (const reset of lists.get(self)?.get(name) ?? []) reset();
}

function isClass(link: object): boolean {
  return typeof link === 'function' && Object.hasOwn(link, 'prototype');
}
