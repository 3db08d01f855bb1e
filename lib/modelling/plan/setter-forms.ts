// Loads use two further forms of a built-in layer's setter: one that returns its refusals, and a dry
// run. Each form reaches down the stack of layers as far as they are built in.

import type { Write } from '../../core/descriptors/protocol.js';
import { REFUSED, throwRefusal } from '../../core/fields/refusal.js';
import { pipes, pipeSetter } from '../../core/fields/write-step.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { writeInitial } from '../../core/state/initial-write.js';
import { getOrCreate } from '../../core/support/objects.js';
import type { PlanEntry } from './plan-entry.js';

/** A setter that may return `REFUSED` in place of throwing. Any ordinary setter is one too. */
export type TrySet = (self: object, value: unknown) => unknown;

interface Forms {
  /** Makes the form that returns its refusals. */
  makeTrySet(): TrySet;
  /** The form that checks a value and stores nothing. */
  readonly dryRun?: (self: object, value: unknown) => unknown;
  /**
   * Describes `nullable` and `optional` to the code generator: the setter sends `absent` to `base`,
   * and any other value to `inner`.
   */
  readonly bypass?: { readonly absent: unknown; readonly base: Write; readonly inner: Write };
}

/** The forms of the built-in setters that are not pipes of steps. */
export const setterForms = new WeakMap<Write, Forms>();

const trySets = new WeakMap<Write, TrySet>();

/** The form of `set` that returns its refusals. Those beneath a user's layer are still thrown. */
export function trySetOf(set: Write): TrySet {
  return getOrCreate(trySets, set, () => {
    const parts = pipes.get(set);
    if (parts) return pipeSetter({ ...parts, next: trySetOf(parts.next) }, () => REFUSED);
    return setterForms.get(set)?.makeTrySet() ?? set;
  });
}

/**
 * Checks a value with the layers at the top of `set`, down to the first that has no dry run. Returns what
 * they make of it.
 */
export function dryRun(set: Write, self: object, given: unknown): unknown {
  const parts = pipes.get(set);
  if (!parts) {
    const form = setterForms.get(set)?.dryRun;
    return form ? form(self, given) : given;
  }
  let value = given;
  for (const step of parts.steps) {
    value = step(value, self);
    if (value === REFUSED) throwRefusal(self, parts.site.name);
  }
  return dryRun(parts.next, self, value);
}

/** What the attribute's built-in layers would make of an initial value. One that they refuse is returned as it is. */
export function asConverted(self: object, { name, attribute }: PlanEntry, given: unknown): unknown {
  let value = given;
  peek(
    () =>
      writeInitial(() => (value = dryRun(attribute.layered.set, self, given)), self, name, given),
    self,
  );
  return value;
}
