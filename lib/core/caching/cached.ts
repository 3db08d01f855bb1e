import { decoratorCall } from '../decorators/dialects.js';
import { decorateGetter, type GetterDecorator } from '../derived/getter-decorator.js';
import { asBlueprint } from '../descriptors/bind.js';
import { Property } from '../descriptors/property.js';
import type { Descriptor } from '../descriptors/protocol.js';
import { assertArgument, assertOptions } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { isKey } from '../support/objects.js';
import { Cache } from './cache.js';

/** What `cached` accepts. */
export interface CachedOptions {
  /**
   * Observable, cached or computed attributes of the same object. A change of one resets the
   * result.
   */
  readonly dependsOn?: readonly Key[] | undefined;
  /** What `help` and `attributesOf` show. */
  readonly doc?: string | undefined;
}

/** A read-only attribute that is computed once per object. `del` resets it. */
export function cached<T, Self = object>(
  get: (self: Self) => T,
  options?: CachedOptions,
): Descriptor<T, Self>;
/** `@cached(options)` on a getter. */
export function cached(options?: CachedOptions): GetterDecorator;
/**
 * `@cached` on a getter: computes it once per object. `del` resets it.
 *
 * @example
 * ```ts
 * class Report { @cached get rows() { return [1, 2, 3]; } }
 * const report = new Report();
 * console.log(report.rows === report.rows); // logs true
 * ```
 */
export function cached<T, Self>(
  get: (this: Self) => T,
  context: ClassGetterDecoratorContext<Self, T>,
): (this: Self) => T;
/** `@cached` on a getter, under `experimentalDecorators`. */
export function cached<T>(target: object, name: Key, descriptor: TypedPropertyDescriptor<T>): void;
export function cached(...args: unknown[]): unknown {
  if (decoratorCall(args)) return decorator({})(...args);
  const [first = {}, options = {}] = args;
  if (typeof first !== 'function') return decorator(checkedCachedOptions('cached()', first));
  return descriptorFor(
    first as (self: object) => unknown,
    checkedCachedOptions('cached()', options),
  );
}

export function checkedCachedOptions(where: string, options: unknown): CachedOptions {
  assertOptions(where, options, { dependsOn: 'any', doc: 'string' });
  const { dependsOn = [], doc } = options as CachedOptions;
  assertArgument(
    Array.isArray(dependsOn) && dependsOn.every(isKey),
    where,
    'a list of names as dependsOn',
    dependsOn,
  );
  return { dependsOn: [...dependsOn], doc };
}

function decorator(options: CachedOptions): (...call: unknown[]) => unknown {
  return (...call) => decorateGetter('@cached', get => descriptorFor(get, options), call);
}

function descriptorFor(
  get: (self: object) => unknown,
  { dependsOn = [], doc }: CachedOptions,
): Descriptor<unknown> {
  return asBlueprint({}, site => {
    const cache = new Cache(site, get, dependsOn);
    const parts = { get: cache.get, delete: (self: object) => cache.reset(self), doc };
    return new Property(parts, { ...cache.traits, ...cache.derivedTraits, maskable: false });
  });
}
