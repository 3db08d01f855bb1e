import {
  type Attribute,
  findAttribute,
  HIDDEN_MESSAGE,
  hidesAttribute,
  isForeign,
  twoCopiesError,
} from '../descriptors/lookup.js';
import { derive, type Property, traitsOf } from '../descriptors/property.js';
import type { Site } from '../descriptors/protocol.js';
import { assertSite } from '../descriptors/site.js';
import { attributeError } from '../errors/attribute-error.js';
import { peek } from '../reactivity/silent-reads.js';
import { Source } from '../state/source.js';
import type { Key } from '../support/keys.js';
import { findMember, getOrCreate } from '../support/objects.js';
import { observationWrapper } from './observation-wrapper.js';

/**
 * For accessors that keep their own value: the source at each site. If `extend` calls this layer
 * again, existing consumers must still have the right source.
 */
const accessorSources = new WeakMap<Site, { source: Source; read: Property<unknown>['fget'] }>();

/**
 * Lets `observe` hear the attribute. Listeners run once a write has passed all layers, including
 * those that a subclass adds later.
 *
 * @example
 * ```ts
 * class Counter { @field(observable) accessor count = 0; }
 * const counter = new Counter();
 * observe(counter, 'count', ({ value }) => console.log(value));
 * counter.count++; // logs 1
 * ```
 */
export function observable<T, Self>(base: Property<T, Self>, site: Site): Property<T, Self> {
  assertSite('observable', site);
  const { storage, derivedGetter, wrappers = [], sources = [] } = traitsOf(base);
  const read = (base as Property<T>).fget ?? storage?.read;
  const source = storage || derivedGetter ? undefined : sourceAt(site, read);
  // This wrapper goes inside an invariant's, so that a write which the invariant undoes notifies
  // nobody.
  const all = wrappers.includes(observationWrapper) ? wrappers : [observationWrapper, ...wrappers];
  const allSources = source ? [source, ...sources] : sources;
  return derive(base, {}, { observable: { read, source }, wrappers: all, sources: allSources });
}

function sourceAt(site: Site, read: Property<unknown>['fget']): Source {
  // With no getter, a new object each time makes every write count as a change.
  const current = (self: object): unknown => (accessor.read ? peek(accessor.read, self) : {});
  const accessor = getOrCreate(accessorSources, site, () => ({
    source: new Source(site.name, current),
    read,
  }));
  accessor.read = read;
  return accessor.source;
}

/** The observable attribute that `name` resolves to. `fact` says what is wrong if there is none. */
export function requireObservable(
  target: object,
  name: Key,
  fact = 'is not observable',
): Attribute {
  const attribute = findAttribute(target, name);
  if (attribute?.traits.observable) return attribute;
  const member = findMember(target, name);
  if (hidesAttribute(member)) throw attributeError('hidden', target, name, HIDDEN_MESSAGE);
  if (isForeign(member)) throw twoCopiesError(target, name);
  const isCache = attribute?.traits.sources && !attribute.traits.storage;
  const cure = isCache
    ? 'Make it computed, give it dependsOn, or call extend(target, name, observable)'
    : 'Declare it with field(observable), or call extend(target, name, observable)';
  throw attributeError('not-observable', target, name, `${fact}. ${cure}`);
}
