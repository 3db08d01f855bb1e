// The `descry/reflect` entry point. It is a bundle of its own, so anything that has state must be
// imported from the index, or there would be two copies.

import 'reflect-metadata';
import { assertSite } from './core/descriptors/site.js';
import { label } from './core/support/wording.js';
import { type Descriptor, type Property, type Site, typed } from './index.js';

/**
 * `typed` with the member's `design:type`. It needs `experimentalDecorators` and
 * `emitDecoratorMetadata`.
 *
 * @example
 * ```ts legacy
 * class Meeting { @field(designType) declare seats: number; }
 * new Meeting().seats = JSON.parse('"5"'); // throws Meeting.seats must be a number (got "5")
 * ```
 */
export function designType<T, Self>(base: Property<T, Self>, site: Site): Descriptor<T, Self> {
  assertSite('designType', site);
  const { holder, name } = site;
  const type: unknown = holder && Reflect.getMetadata('design:type', holder, name);
  if (typeof type === 'function' && type !== Object) {
    return typed<new () => T, never, Self>(type as new () => T)(base as never, site);
  }
  const cause =
    type === Object
      ? 'is Object, as for a union, an interface or an inferred type. ' +
        'Annotate it with one class or primitive'
      : 'is missing. Compile with experimentalDecorators and emitDecoratorMetadata, ' +
        'which esbuild ignores';
  throw new TypeError(`${label(holder, name)}: its design:type ${cause}, or use typed(Type)`);
}
