import { type Property, traitsOf } from './property.js';
import type { Key, Site, Write } from './protocol.js';

/** A Site, with what only the library needs to know of it. */
export interface Place extends Site {
  /** The holder. Under standard decorators the first instance reveals it. */
  home: object | undefined;
  /** The top of the stack of layers, as far as it has been built. */
  top: Property<unknown> | undefined;
  /** The declaration with its own layers: what an initializer or default meets. */
  declared: Property<unknown> | undefined;
  /** Fetches an initializer that the compiler gave no chance to write. */
  readonly lateInitializer: ((self: object) => unknown) | undefined;
}

/** The attribute whose initial value is being written. */
export const initial = {
  self: undefined as object | undefined,
  name: undefined as Key | undefined,
};

export function createPlace(
  name: Key,
  holder: object | undefined,
  lateInitializer?: Place['lateInitializer'],
): Place {
  const place: Place = {
    name,
    holder,
    home: holder,
    top: undefined,
    declared: undefined,
    lateInitializer,
    isSet: self => traitsOf(place.top).storage?.has(self) ?? true,
    isInitial: self => self === initial.self && name === initial.name,
  };
  return place;
}

/**
 * Writes an initial value. It takes the same road as any other, so a layer needs to know nothing
 * of it. The mark covers one attribute of one object: whatever else a layer writes is ordinary.
 */
export function writeInitial(set: Write, self: object, name: Key, value: unknown): void {
  const outerSelf = initial.self;
  const outerName = initial.name;
  initial.self = self;
  initial.name = name;
  try {
    set(self, value);
  } finally {
    initial.self = outerSelf;
    initial.name = outerName;
  }
}
