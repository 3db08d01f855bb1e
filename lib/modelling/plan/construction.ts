// Which objects are still being constructed, and so cannot be held to their invariants yet.

import { now } from '../../core/state/context.js';
import { parentOf } from '../../core/support/objects.js';
import { Scratch } from '../../core/support/hidden-slot.js';

/**
 * Tells a class's finished instances, through a Proxy too, from the one that is being constructed.
 */
const finished = /* @__PURE__ */ new Scratch<true>('finished');

/** For each class that `@model` has decorated, the model that stands in its place. */
export const models = new WeakMap<object, object>();

export function isUnderConstruction(self: object): boolean {
  return isBuilding(self, now.building) && !finished.get(self);
}

/** Whether one of these constructors is making an object of the same class as `self`. */
export function isBuilding(self: object, building: typeof now.building): boolean {
  while (building && building.prototype !== parentOf(self)) building = building.outer;
  return !!building;
}

export function markFinished(self: object): void {
  finished.set(self, true);
}

/** Constructs an instance whose check, if it is a model, is left to the caller. */
export function constructUnchecked(type: new () => object): object {
  const { creating } = now;
  now.creating = type;
  try {
    return new type();
  } finally {
    now.creating = creating;
  }
}
