import { decorateAccessor } from '../decorators/accessor.js';
import { type AttributeDecorator, decoratorCall, misplacedError } from '../decorators/dialects.js';
import { asBlueprint, isLibraryDescriptor } from '../descriptors/bind.js';
import { applyLayers, checkedLayers } from '../descriptors/layers.js';
import { Property } from '../descriptors/property.js';
import type {
  Descriptor,
  Inferring,
  Layer,
  OnceKnown,
  MemberOrUnknown,
} from '../descriptors/protocol.js';
import type { DefaultProvider } from '../descriptors/traits.js';
import { checkedFieldOptions, type FieldOptions } from './default-provider.js';
import { FieldStorage } from './field-storage.js';

/** A descriptor for `define`, and a decorator too. */
export interface Field<T, Self = object> extends Descriptor<T, Self>, AttributeDecorator<T, Self> {}

type FieldFor<T, Self, Member> = Inferring<Member, Field<Member, Self>, Field<T, Self>>;

/**
 * An attribute that stores its value on the instance, beneath these layers.
 *
 * @example
 * ```ts
 * class User {
 *   @field(typed(String)) accessor name = 'Guest';
 *   @field({ factory: () => [] }) accessor tags!: string[];
 * }
 * console.log(toObject(new User())); // logs { name: 'Guest', tags: [] }
 * ```
 */
export function field<T extends MemberOrUnknown<Member>, Self = object, Member = unknown>(
  ...layers: Layer<T, Self>[]
): FieldFor<T, Self, Member>;
// The next two overloads also accept a layer as `first`. Otherwise a layer of the wrong type would be
// reported as bad options.
/** An attribute that stores its value on the instance, beneath these layers. */
export function field<T extends MemberOrUnknown<Member> = never, Self = object, Member = unknown>(
  first: OnceKnown<T, FieldOptions<T, Self> | Layer<T, Self>>,
  ...layers: Layer<T, Self>[]
): FieldFor<T, Self, Member>;
/** An attribute that stores its value on the instance, beneath these layers. */
export function field<T extends MemberOrUnknown<Member>, Self = object, Member = unknown>(
  first: FieldOptions<T, Self> | Layer<T, Self>,
  ...layers: Layer<T, Self>[]
): FieldFor<T, Self, Member>;
export function field(...args: unknown[]): unknown {
  const bare = decoratorCall(args);
  if (bare) throw misplacedError('@field', bare, 'call it, as in @field()');
  const [first, ...rest] = args;
  const isLayer = typeof first === 'function' || isLibraryDescriptor(first);
  const options = checkedFieldOptions('field()', isLayer || first === undefined ? {} : first);
  const layers = checkedLayers('field()', isLayer ? args : rest);

  const descriptor: Descriptor<unknown> = asBlueprint(
    (...call: unknown[]): unknown => decorateAccessor('@field()', descriptor, call),
    site => applyLayers(bareField({ ...options, site }, options.doc), layers, site),
  ) as object;
  return descriptor;
}

function bareField(provider: DefaultProvider, doc: string | undefined): Property<unknown> {
  const storage = new FieldStorage(provider);
  const { read, write, source } = storage;
  const parts = {
    get: read,
    set: write,
    delete: (self: object) => storage.remove(self),
    doc,
  };
  return new Property(parts, { storage, defaultProvider: provider, sources: [source] });
}
