import type { Property } from './property.js';
import type { Key } from './protocol.js';
import type { Place } from './place.js';

/**
 * An attribute's nature: what is true of it besides its three parts.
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
  /** Applied in order around the finished stack of layers, however many are added later. */
  readonly wrappers?: readonly Wrapper[];
}

/** Behaviour that must see a whole write, exactly once. */
export type Wrapper = (property: Property<unknown>, place: Place) => Property<unknown>;

/** Where a stored attribute keeps its value, beneath all layers. */
export interface Storage {
  /** The attribute with no layer over it. */
  readonly property?: Property<unknown>;
  /** Whether there is a value or a default. */
  has(self: object): boolean;
  read(self: object): unknown;
  /** Stores the value of `self`, which may so far be only a default, on `into`. */
  settle?(self: object, into: object): void;
  /** Says that a layer on `holder` may have made the value secret, for some objects or all. */
  conceal?(holder: object | undefined): void;
}
