// Which objects are still being constructed, and so cannot be held to their invariants yet.

import { parentOf } from '../core/objects.js';
import type { AnyClass } from '../core/protocol.js';

/** The prototypes of the models whose constructors are running. */
export const building: object[] = [];

/** Tells the finished instances of a class from the one whose constructor is running. */
const finished = new WeakSet<object>();

/** The class that `create` is about to construct. */
let awaitingValues: AnyClass | undefined;

export function isUnderConstruction(self: object): boolean {
  return building.length > 0 && building.includes(parentOf(self)!) && !finished.has(self);
}

export function markFinished(self: object): void {
  finished.add(self);
}

/** Constructs an instance whose check, if it is a model, is left to the caller. */
export function constructUnchecked<Instance>(type: new () => Instance): Instance {
  awaitingValues = type as AnyClass;
  try {
    return new type();
  } finally {
    awaitingValues = undefined;
  }
}

/** Whether this construction is the one that `constructUnchecked` began. True only once. */
export function claimUnchecked(type: AnyClass): boolean {
  if (awaitingValues !== type) return false;
  awaitingValues = undefined;
  return true;
}
