// Which objects are still being constructed, and so cannot be held to their invariants yet.

import { context } from '../../core/state/context.js';
import { HiddenSlot } from '../../core/support/hidden-slot.js';
import { parentOf } from '../../core/support/objects.js';

/**
 * Tells a class's finished instances, through a Proxy too, from the one that is being constructed.
 */
const constructed = /* @__PURE__ */ new HiddenSlot<true>('finished');

/** For each class that `@model` has decorated, the model that stands in its place. */
export const models = new WeakMap<object, object>();

export function isUnderConstruction(self: object): boolean {
  return isBuilding(self, context.building) && !constructed.get(self);
}

/** Whether one of these constructors is making an object of the same class as `self`. */
export function isBuilding(self: object, building: typeof context.building): boolean {
  while (building && building.prototype !== parentOf(self)) building = building.outer;
  return !!building;
}

export function markConstructed(self: object): void {
  constructed.set(self, true);
}

/** Constructs an instance whose check, if it is a model, is left to the caller. */
export function constructUnchecked(type: new () => object): object {
  const { creating } = context;
  context.creating = type;
  try {
    return new type();
  } finally {
    context.creating = creating;
  }
}
