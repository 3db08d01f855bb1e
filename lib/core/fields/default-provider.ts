// Where the value of an unset field comes from.

import { demand, demandOptions } from '../support/arguments.js';
import type { InnerSite } from '../descriptors/site.js';

/** What `field`, `extend` and `@extended` accept before their layers. */
export interface FieldOptions<T, Self = object> {
  /** What the field reads as while it is unset: a primitive, a function or a frozen object. */
  readonly default?: T | undefined;
  /** Makes the value of an unset field, once per instance. */
  readonly factory?: ((self: Self) => T) | undefined;
  /** What `help` and `attributesOf` show. */
  readonly doc?: string | undefined;
}

/**
 * What one declaration or override offers. Its initializer, if the compiler keeps it, goes first.
 */
export interface Start extends FieldOptions<unknown> {
  readonly site: InnerSite;
  /** That of the attribute which it overrides. */
  readonly inherited?: Start | undefined;
}

declare module '../descriptors/traits.js' {
  interface Traits {
    readonly start?: Start;
  }
}

export function hasPreset(start: FieldOptions<unknown>): boolean {
  return start.default !== undefined || start.factory !== undefined;
}

/** The nearest start that has a value for `self`. */
export function firstOffer(start: Start | undefined, self: object): Start | undefined {
  while (start && !hasPreset(start) && start.site.initializer?.(self) === undefined) {
    start = start.inherited;
  }
  return start;
}

export function checkedFieldOptions(where: string, given: unknown): FieldOptions<unknown> {
  demandOptions(where, given, { default: 'any', factory: 'function', doc: 'string' });
  const { default: preset, factory, doc } = given as FieldOptions<unknown>;
  demand(preset === undefined || !factory, where, 'a default or a factory, not both', preset);
  demand(
    typeof preset !== 'object' || Object.isFrozen(preset),
    where,
    'a factory for an object that is not frozen, or all instances would share it',
    preset,
  );
  return { default: preset, factory, doc };
}
