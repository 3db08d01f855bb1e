import { decoratorCall } from '../decorators/dialects.js';
import { asBlueprint } from '../descriptors/bind.js';
import { Property } from '../descriptors/property.js';
import type { Descriptor } from '../descriptors/protocol.js';
import { batch } from '../reactivity/batch.js';
import { enableTracking } from '../state/context.js';
import { assertOptions } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { Derivation } from './derivation.js';
import { decorateGetter, type GetterDecorator } from './getter-decorator.js';

/** What `computed` accepts. */
export interface ComputedOptions<T, Self = object> {
  /** A new result that this finds equal to the old one is no change. By default `Object.is`. */
  readonly equals?: ((oldValue: T, value: T) => boolean) | undefined;
  /** Makes the attribute writable. It runs as a batch. */
  readonly set?: ((self: Self, value: T) => void) | undefined;
  /** What `help` and `attributesOf` show. */
  readonly doc?: string | undefined;
}

/** A cached attribute that finds its own dependencies, and is never stale. */
export function computed<T, Self = object>(
  get: (self: Self) => T,
  options?: ComputedOptions<T, Self>,
): Descriptor<T, Self>;
/** `@computed(options)` on a getter. The class's own setter, if it has one, runs as a batch. */
export function computed<T>(options?: Omit<ComputedOptions<T>, 'set'>): GetterDecorator<T>;
/**
 * `@computed` on a getter: caches its result, and computes it again when something that it read has
 * changed.
 *
 * @example
 * ```ts
 * class Square {
 *   @field() accessor side = 2;
 *   @computed get area() { return this.side ** 2; }
 * }
 * const square = new Square();
 * square.side = 3;
 * console.log(square.area); // logs 9
 * ```
 */
export function computed<T, Self>(
  get: (this: Self) => T,
  context: ClassGetterDecoratorContext<Self, T>,
): (this: Self) => T;
/** `@computed` on a getter, under `experimentalDecorators`. */
export function computed<T>(
  target: object,
  name: Key,
  descriptor: TypedPropertyDescriptor<T>,
): void;
export function computed(...args: unknown[]): unknown {
  if (decoratorCall(args)) return decorator({})(...args);
  const [first = {}, options = {}] = args;
  if (typeof first !== 'function') return decorator(first);
  assertOptions('computed()', options, { equals: 'function', set: 'function', doc: 'string' });
  return descriptorFor(first as (self: object) => unknown, options as ComputedOptions<unknown>);
}

function decorator(options: unknown): (...call: unknown[]) => unknown {
  assertOptions('computed()', options, { equals: 'function', doc: 'string' });
  const given = options as ComputedOptions<unknown>;
  return (...call) =>
    decorateGetter('@computed', (get, set) => descriptorFor(get, { ...given, set }), call, true);
}

function descriptorFor(
  get: (self: object) => unknown,
  { equals, set, doc }: ComputedOptions<unknown>,
): Descriptor<unknown> {
  return asBlueprint({}, site => {
    enableTracking();
    const derivation = new Derivation(site, { compute: get, equals }, true);
    const parts: Descriptor<unknown> = {
      get: derivation.get,
      ...(set && { set: (self, value) => batch(() => set(self, value)) }),
      delete: self => derivation.reset(self),
      doc,
    };
    return new Property(parts, {
      ...derivation.traits,
      derivedGetter: derivation.get,
      maskable: false,
    });
  });
}
