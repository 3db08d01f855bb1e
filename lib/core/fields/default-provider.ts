// Where the value of an unset field comes from.

import type { DefaultProvider } from '../descriptors/traits.js';
import { assertArgument, assertOptions } from '../support/arguments.js';

/** What `field`, `extend` and `@extended` accept before their layers. */
export interface FieldOptions<T, Self = object> {
  /** What the field reads as while it is unset: a primitive, a function or a frozen object. */
  readonly default?: T | undefined;
  /** Makes the value of an unset field, once per instance. */
  readonly factory?: ((self: Self) => T) | undefined;
  /** What `help` and `attributesOf` show. */
  readonly doc?: string | undefined;
}

export function hasDefaultOrFactory(provider: FieldOptions<unknown>): boolean {
  return provider.default !== undefined || provider.factory !== undefined;
}

/** The nearest provider that has a default for `self`. */
export function firstProvider(
  provider: DefaultProvider | undefined,
  self: object,
): DefaultProvider | undefined {
  while (
    provider &&
    !hasDefaultOrFactory(provider) &&
    provider.site.initializer?.(self) === undefined
  ) {
    provider = provider.inherited;
  }
  return provider;
}

export function checkedFieldOptions(where: string, given: unknown): FieldOptions<unknown> {
  assertOptions(where, given, { default: 'any', factory: 'function', doc: 'string' });
  const { default: preset, factory, doc } = given as FieldOptions<unknown>;
  assertArgument(
    preset === undefined || !factory,
    where,
    'a default or a factory, not both',
    preset,
  );
  assertArgument(
    typeof preset !== 'object' || Object.isFrozen(preset),
    where,
    'a factory for an object that is not frozen, or all instances would share it',
    preset,
  );
  return { default: preset, factory, doc };
}
