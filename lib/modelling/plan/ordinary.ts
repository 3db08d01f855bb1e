import { isEnumerable } from './enumerable.js';
import { hidingFields } from './hidden-attributes.js';
import type { Plan } from './plan.js';

/**
 * Whether the instances of a class need no attention one by one, so that fast paths may serve them.
 * `example` has just been constructed. It stands for all, because they have the same class fields.
 * An error is the exception: it has its own `message` only if it was given one.
 */
export function isOrdinary(example: object, plan: Plan): boolean {
  return (
    !plan.isCustomised &&
    !isEnumerable(example) &&
    plan.errorKeys.length === 0 &&
    hidingFields(example, plan).length === 0
  );
}
