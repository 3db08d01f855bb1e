import { attributeError } from '../errors/attribute-error.js';
import { assertOptions } from '../support/arguments.js';
import type { Descriptor } from './protocol.js';
import type { Traits } from './traits.js';

/** The functions and doc of a property. Each function takes `self` first. */
export type PropertyParts<T, Self = object> = {
  readonly [Part in 'get' | 'set' | 'delete' | 'doc']?: Descriptor<T, Self>[Part] | undefined;
};

const traitsByProperty = new WeakMap<object, Traits>();

/** The immutable descriptor that `property()` builds. */
export class Property<T, Self = object> implements Descriptor<T, Self> {
  // These are own fields and not methods, so that V8 can inline a whole stack of layers. It would
  // not inline a shared method into itself.

  /** Reads. Throws `AttributeError` where there is no getter. */
  declare readonly get: NonNullable<Descriptor<T, Self>['get']>;
  /** Writes. Throws `AttributeError` where there is no setter. */
  declare readonly set: NonNullable<Descriptor<T, Self>['set']>;
  /** Deletes. Throws `AttributeError` where there is no deleter. */
  declare readonly delete: NonNullable<Descriptor<T, Self>['delete']>;
  /** The getter, if there is one. */
  declare readonly fget: Descriptor<T, Self>['get'];
  /** The setter, if there is one. */
  declare readonly fset: Descriptor<T, Self>['set'];
  /** The deleter, if there is one. */
  declare readonly fdel: Descriptor<T, Self>['delete'];
  /** What `help` and `attributesOf` show. */
  declare readonly doc: string | undefined;

  constructor(parts: PropertyParts<T, Self>, traits: Traits) {
    this.get = parts.get ?? missingPart(this, 'getter');
    this.set = parts.set ?? missingPart(this, 'setter');
    this.delete = parts.delete ?? missingPart(this, 'deleter');
    this.fget = parts.get;
    this.fset = parts.set;
    this.fdel = parts.delete;
    this.doc = parts.doc;
    traitsByProperty.set(this, traits);
    Object.freeze(this);
  }

  /** A copy with this getter. `undefined` removes it. */
  getter(get: ((self: Self) => T) | undefined): Property<T, Self> {
    return derive(this, checkedParts({ get }));
  }

  /** A copy with this setter. `undefined` removes it. */
  setter(set: ((self: Self, value: T) => void) | undefined): Property<T, Self> {
    return derive(this, checkedParts({ set }), set ? {} : { maskable: false });
  }

  /** A copy with this deleter. `undefined` removes it. */
  deleter(remove: ((self: Self) => void) | undefined): Property<T, Self> {
    return derive(this, checkedParts({ delete: remove }));
  }
}

/**
 * Builds a data descriptor from functions that take `self` first. An absent part throws.
 *
 * @example
 * ```ts
 * const area = property((self: { side: number }) => self.side ** 2);
 * console.log(area.get({ side: 3 })); // logs 9
 * ```
 */
export function property<T, Self = object>(parts: PropertyParts<T, Self>): Property<T, Self>;
/** The same, with the parts in Python's order. */
export function property<T, Self = object>(
  fget?: (self: Self) => T,
  fset?: (self: Self, value: T) => void,
  fdel?: (self: Self) => void,
  doc?: string,
): Property<T, Self>;
export function property<T, Self>(
  get?: PropertyParts<T, Self> | ((self: Self) => T),
  set?: (self: Self, value: T) => void,
  remove?: (self: Self) => void,
  doc?: string,
): Property<T, Self> {
  const parts = typeof get === 'object' ? get : { get, set, delete: remove, doc };
  return new Property(checkedParts(parts), { maskable: false });
}

export function traitsOf<T, Self>(descriptor: Property<T, Self> | undefined): Traits {
  return (descriptor && traitsByProperty.get(descriptor)) ?? {};
}

/** A copy of `descriptor` with some parts and traits replaced. */
export function derive<T, Self>(
  descriptor: Property<T, Self>,
  parts: PropertyParts<T, Self>,
  traits?: Traits,
): Property<T, Self> {
  const { fget, fset, fdel, doc } = descriptor;
  const kept = { get: fget, set: fset, delete: fdel, doc };
  return new Property({ ...kept, ...parts }, { ...traitsOf(descriptor), ...traits });
}

/**
 * Records the name under which a Property is first installed. Its errors show that name when a user
 * calls it directly.
 */
export function nameOnce(descriptor: Property<unknown>, name: NonNullable<Traits['name']>): void {
  traitsByProperty.set(descriptor, { name, ...traitsOf(descriptor) });
}

function checkedParts<T, Self>(parts: PropertyParts<T, Self>): PropertyParts<T, Self> {
  assertOptions('property()', parts, {
    get: 'function',
    set: 'function',
    delete: 'function',
    doc: 'string',
  });
  return parts;
}

function missingPart<T, Self>(
  descriptor: Property<T, Self>,
  part: 'getter' | 'setter' | 'deleter',
): (self: Self) => never {
  return self => {
    throw attributeError(
      `no-${part}`,
      self,
      traitsOf(descriptor).name ?? '(unnamed)',
      `has no ${part}`,
    );
  };
}
