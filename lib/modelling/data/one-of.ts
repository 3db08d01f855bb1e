import type { Layer, OnceKnown } from '../../core/descriptors/protocol.js';
import { predicateStep } from '../../core/fields/predicate.js';
import { onWrite } from '../../core/fields/write-step.js';
import { assertArgument } from '../../core/support/arguments.js';
import { describe } from '../../core/support/wording.js';

/** A layer that refuses any value but these, which may be fewer than the member's type allows. */
export function oneOf<T = never, Self = object>(
  ...values: readonly OnceKnown<T, T>[]
): Layer<T, Self>;
/**
 * A layer that refuses any value but these.
 *
 * @example
 * ```ts
 * class Shirt { @field(oneOf('S', 'L')) accessor size: string = 'S'; }
 * new Shirt().size = 'M'; // throws Shirt.size must be one of "S", "L" (got "M")
 * ```
 */
export function oneOf<T, Self = object>(...values: readonly T[]): Layer<T, Self>;
export function oneOf(...values: unknown[]): Layer<unknown> {
  assertArgument(values.length > 0, 'oneOf()', 'at least one value', undefined);
  const allowed = new Set(values);
  const isAllowed = (value: unknown): boolean => allowed.has(value);
  return onWrite('oneOf(...)', predicateStep(isAllowed, `must be one of ${listed(values)}`));
}

export function listed(values: readonly unknown[]): string {
  return values.map(describe).join(', ');
}
