import type { Source } from '../state/source.js';
import type { Property } from './property.js';
import type { Key } from './protocol.js';
import type { InnerSite } from './site.js';

/**
 * What is true of an attribute besides its getter, setter and deleter.
 *
 * Traits pass from a Property to each one derived from it, and from a layer's base to the layer's
 * result. Each feature declares its own by augmenting this interface.
 */
export interface Traits {
  /** The name for messages. */
  readonly name?: Key;
  /** An own property of the same name is a legitimate value, and hides nothing. */
  readonly maskable?: boolean;
  readonly storage?: Storage;
  /** What a reader of the attribute may depend on. */
  readonly sources?: readonly Source[];
  /** Applied in order around the finished stack of layers, however many are added later. */
  readonly wrappers?: readonly Wrapper[];
}

/** Behaviour that must see a whole write, exactly once. */
type Wrapper = (property: Property<unknown>, site: InnerSite) => Property<unknown>;

/** Where a stored attribute keeps its value, beneath all layers. */
export interface Storage {
  /** Whether there is a value or a default. */
  has(self: object): boolean;
  read(self: object): unknown;
  write(self: object, value: unknown): void;
  /** Whether a subclass has given `self` a default in place of the initializer at `site`. */
  overridesInitializer?(self: object, site: InnerSite): boolean;
  /** Says that a layer on `holder` may have made the value secret, for some objects or all. */
  markSecret?(holder: object | undefined): void;
}
