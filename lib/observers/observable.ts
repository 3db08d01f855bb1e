import { demandSite } from '../core/arguments.js';
import { impossible } from '../core/attribute-error.js';
import { type Attribute, findAttribute, HIDDEN, hides } from '../core/lookup.js';
import { findMember } from '../core/objects.js';
import { derive, type Property, traitsOf } from '../core/property.js';
import type { Key, Site } from '../core/protocol.js';
import { watch } from './watch.js';

declare module '../core/traits.js' {
  interface Traits {
    /** `read` gives the value that listeners are told. Without one, every write is a change. */
    readonly observable?: { readonly read: ((self: object) => unknown) | undefined };
  }
}

/**
 * Lets `observe` hear the attribute. Listeners run once a write has passed all layers, including
 * those that a subclass adds later.
 */
export function observable<T, Self>(base: Property<T, Self>, site: Site): Property<T, Self> {
  demandSite('observable', site);
  const { storage, wrappers = [] } = traitsOf(base);
  const read = (base as Property<T>).fget ?? storage?.read;
  // It goes innermost, so that other wrappers find dependent caches already reset.
  const all = wrappers.includes(watch) ? wrappers : [watch, ...wrappers];
  return derive(base, {}, { observable: { read }, wrappers: all });
}

/** The observable attribute that `name` resolves to. `fact` says what is wrong if there is none. */
export function requireObservable(
  target: object,
  name: Key,
  fact = 'is not observable',
): Attribute {
  const attribute = findAttribute(target, name);
  if (attribute?.traits.observable) return attribute;
  if (hides(findMember(target, name))) throw impossible('hidden', target, name, HIDDEN);
  const cure = 'Declare it with field(observable), or call extend(target, name, observable)';
  throw impossible('not-observable', target, name, `${fact}. ${cure}`);
}
