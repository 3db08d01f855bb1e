// Traits: what the library knows about an attribute besides its getter, setter and deleter.

import type { Source } from '../state/source.js';
import type { Key } from '../support/keys.js';
import type { Property } from './property.js';
import type { InnerSite } from './site.js';

/**
 * Each Property has traits, such as "is required". A Property that is derived from another keeps
 * them, and so does the result of a layer. So the top of a stack has the traits of all its layers.
 *
 * A trait that two folders use is declared here, or in `modelling/plan/traits.ts` if only models
 * use it. A folder declares its private traits itself, by augmenting this interface.
 */
export interface Traits {
  /** The attribute's name, for error messages. */
  readonly name?: Key;
  /** Whether assignment puts an own data property over it, as for Python's non-data descriptors. */
  readonly maskable?: boolean;
  /** Applied in order around all the layers, including those that a subclass adds later. */
  readonly wrappers?: readonly Wrapper[];
  /** Everything that a consumer may come to depend on by reading the attribute. */
  readonly sources?: readonly Source[];

  /** Present if the attribute stores a value, as a field does. */
  readonly storage?: Storage;
  /** Where a field gets its value while none is stored. */
  readonly defaultProvider?: DefaultProvider;
  /** Set by the `readonly` layer. */
  readonly readonly?: boolean;
  /** Set by the `required` layer. */
  readonly required?: boolean;
  /** Set by `writeOnly`: the value must not show in copies, logs, changes or error messages. */
  readonly secret?: boolean;
  /** Set by `inheritAccessors`: a subclass's native setter runs before the inherited one. */
  readonly hasNativeSetter?: boolean;

  /** Whether one of the layers is `convert` or `nested`. */
  readonly converts?: boolean;
  /**
   * The steps of the `validate` layers that a write meets after the last converting layer. They see the value
   * as it is stored, so a deep `check` can run them again.
   */
  readonly finalChecks?: readonly ((value: unknown, self: object) => unknown)[];

  /** Set by the `observable` layer. */
  readonly observable?: {
    /** Reads the value to report to listeners. If there is no way to, every write is a change. */
    readonly read: ((self: object) => unknown) | undefined;
    /** Present for an accessor that keeps its value itself, so that it has no other source. */
    readonly source: Source | undefined;
  };
  /** The getter of `computed`, or of a cache with `dependsOn`. Those need no `observable` layer. */
  readonly derivedGetter?: (self: object) => unknown;
  /** The getter of `abstractAttribute`, which throws. It is abstract while this is its getter. */
  readonly abstractGetter?: (self: object) => unknown;
}

/** Like a layer, but always outside all layers, so that it sees each write whole and just once. */
type Wrapper = (property: Property<unknown>, site: InnerSite) => Property<unknown>;

/** Direct access to the value of a stored attribute, past all layers. */
export interface Storage {
  /** True for the storage of `field()`. See `fieldStorageOf`. */
  readonly isField?: boolean;
  /** Whether there is a stored value or a default. */
  has(self: object): boolean;
  read(self: object): unknown;
  write(self: object, value: unknown): void;
  /** Whether a subclass gives `self` a default that replaces the initializer at `site`. */
  overridesInitializer?(self: object, site: InnerSite): boolean;
  /** Called when `writeOnly` is applied on `holder`. From then on secret values are not enumerable. */
  markSecret?(holder: object | undefined): void;
}

/**
 * The default that one declaration or override gives a field. The initializer of its `site` counts
 * first, if there is one, and then `factory` or `default`.
 */
export interface DefaultProvider {
  readonly site: InnerSite;
  readonly default?: unknown;
  readonly factory?: ((self: object) => unknown) | undefined;
  /** The provider of the overridden attribute, which is asked if this one has no value. */
  readonly inherited?: DefaultProvider | undefined;
}
