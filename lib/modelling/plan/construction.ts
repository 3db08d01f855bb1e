// Which objects are still being constructed, and so cannot be held to their invariants yet.

import { specialize } from '../../core/codegen.js';
import { context } from '../../core/state/context.js';
import { revision } from '../../core/state/revision.js';
import { HiddenSlot } from '../../core/support/hidden-slot.js';
import { parentOf } from '../../core/support/objects.js';
import modelClass, {
  type Construction,
  type Constructor,
  type PlanSummary,
} from './model-class.template.js';

/**
 * Marks an object that has invariants and is fully constructed. A Proxy of it shows the mark too.
 */
const constructed = /* @__PURE__ */ new HiddenSlot<true>('constructed');

/** For each class that `@model` has decorated, the model that stands in its place. */
export const models = new WeakMap<object, object>();

export const construction: Construction = { running: undefined, creating: undefined };

/** Whether `self` is a model whose constructor has not ended yet. */
export function isUnderConstruction(self: object): boolean {
  return isClassConstructing(self) && !constructed.get(self);
}

/** Whether a model's constructor is running for some object of the same class as `self`. */
export function isClassConstructing(self: object): boolean {
  let { running } = construction;
  while (running && running.prototype !== parentOf(self)) running = running.outer;
  return !!running;
}

export function markConstructed(self: object): void {
  constructed.set(self, true);
}

/**
 * Whether a `Builder` is constructing `type`. Only the first call says so, because any
 * further instance is one that the constructor itself has made.
 */
export function takeUnchecked(type: object): boolean {
  if (construction.creating !== type) return false;
  construction.creating = undefined;
  return true;
}

/** Returns the subclass that `@model` puts in place of `Base`. See `model-class.template.ts`. */
export function createModelClass(
  Base: Constructor,
  summary: PlanSummary,
  complete: (self: object, isDirect: boolean, checks: boolean) => void,
): Constructor {
  return specialize(
    undefined,
    modelClass,
    Base,
    construction,
    context,
    revision,
    summary,
    complete,
  );
}
