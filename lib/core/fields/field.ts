import { blueprint, isComplete } from '../descriptors/bind.js';
import { applyLayers, checkedLayers } from '../descriptors/layers.js';
import { Property } from '../descriptors/property.js';
import type { Descriptor, Layer, OnceKnown } from '../descriptors/protocol.js';
import { decorateAccessor } from '../decorators/accessor.js';
import { type AttributeDecorator, decoratorCall, misplaced } from '../decorators/dialects.js';
import { FieldStorage } from './field-storage.js';
import { checkedFieldOptions, type FieldOptions, type Start } from './default-provider.js';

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
  const options = checkedFieldOptions('field()', isLayer || first === undefined ? {} : first);
  const layers = checkedLayers('field()', isLayer ? args : rest);

  const descriptor: Descriptor<unknown> = blueprint(
    (...call: unknown[]): unknown => decorateAccessor('@field()', descriptor, call),
    site => applyLayers(bareField({ ...options, site }), layers, site),
  ) as object;
  return descriptor;
}

function bareField(start: Start): Property<unknown> {
  const storage = new FieldStorage(start);
  const { read, write, source } = storage;
  const parts = {
    get: read,
    set: write,
    delete: (self: object) => storage.remove(self),
    doc: start.doc,
  };
  return new Property(parts, { storage, start, sources: [source] });
}
