import { demand, demandOptions } from '../core/arguments.js';
import { blueprint, isComplete } from '../core/bind.js';
import { applyLayers, checkedLayers } from '../core/layers.js';
import type { Descriptor, Layer, OnceKnown } from '../core/protocol.js';
import { decorateAccessor } from '../decorators/accessor.js';
import { type AttributeDecorator, decoratorCall, misplaced } from '../decorators/dialects.js';
import { FieldStorage } from './field-storage.js';

/** What `field` accepts before its layers. */
export interface FieldOptions<T, Self = object> {
  /** What the field reads as while it is unset: a primitive, a function or a frozen object. */
  readonly default?: T | undefined;
  /** Makes the value of an unset field, once per instance. */
  readonly factory?: ((self: Self) => T) | undefined;
  readonly doc?: string | undefined;
}

/** A descriptor for `define`, and a decorator too. */
export interface Field<T, Self = object> extends Descriptor<T, Self>, AttributeDecorator<T, Self> {}

/** An attribute that stores its value on the instance, beneath these layers. */
export function field<T, Self = object>(...layers: Layer<T, Self>[]): Field<T, Self>;
/** An attribute that stores its value on the instance, beneath these layers. */
export function field<T = never, Self = object>(
  options: OnceKnown<T, FieldOptions<T, Self>>,
  ...layers: Layer<T, Self>[]
): Field<T, Self>;
/** An attribute that stores its value on the instance, beneath these layers. */
export function field<T, Self = object>(
  options: FieldOptions<T, Self>,
  ...layers: Layer<T, Self>[]
): Field<T, Self>;
export function field(...args: unknown[]): unknown {
  const bare = decoratorCall(args);
  if (bare) throw misplaced('@field', bare, 'call it, as in @field()');
  const [first, ...rest] = args;
  const isLayer = typeof first === 'function' || isComplete(first);
  const { doc, ...start } = checkedOptions(isLayer || first === undefined ? {} : first);
  const layers = checkedLayers('field()', isLayer ? args : rest);

  const descriptor: Descriptor<unknown> = blueprint(
    (...call: unknown[]): unknown => decorateAccessor('@field()', descriptor, call),
    place => applyLayers(new FieldStorage(place, start, doc).property, layers, place),
  ) as object;
  return descriptor;
}

function checkedOptions(given: unknown): FieldOptions<unknown> {
  demandOptions('field()', given, { default: 'any', factory: 'function', doc: 'string' });
  const options = given as FieldOptions<unknown>;
  const { default: preset, factory } = options;
  demand(preset === undefined || !factory, 'field()', 'a default or a factory, not both', preset);
  demand(
    typeof preset !== 'object' || Object.isFrozen(preset),
    'field()',
    'a factory for an object that is not frozen, or all instances would share it',
    preset,
  );
  return options;
}
