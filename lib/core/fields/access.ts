// The layers that say who may read and write, and when.

import { deriveLayer } from '../descriptors/meaning.js';
import { derive, type Property, traitsOf } from '../descriptors/property.js';
import type { Site } from '../descriptors/protocol.js';
import { assertSite } from '../descriptors/site.js';
import { attributeError } from '../errors/attribute-error.js';
import { onWrite } from './write-step.js';

/**
 * A layer that allows initial values, and one write to a field that has no value or default. It
 * refuses all other writes, and `del`.
 *
 * @example
 * ```ts
 * class User { @field(readonly) accessor id = 1; }
 * new User().id = 2; // throws User.id is read-only
 * ```
 */
export function readonly<T, Self>(base: Property<T, Self>, site: Site): Property<T, Self> {
  assertSite('readonly', site);
  const forbid = (self: Self): never => {
    throw attributeError('readonly', self, site.name, 'is read-only');
  };
  const step = (value: T, self: Self): T =>
    site.isInitial(self as object) || !site.isSet(self as object) ? value : forbid(self);
  step.isSkippedForInitial = true;
  // Where there is no setter, `base.set` throws. A second write must still be called read-only.
  const guarded = onWrite('readonly', () => step)(base.setter(base.set), site) as typeof base;
  return derive(guarded, { delete: forbid }, { readonly: true });
}

/**
 * A layer for secrets. Reading throws, and the value stays out of JSON, logs, notifications and
 * error messages.
 *
 * @example
 * ```ts
 * class User { @field(writeOnly) accessor password = 'secret'; }
 * console.log(serialize(new User())); // logs {}
 * ```
 */
export function writeOnly<T, Self>(base: Property<T, Self>, site: Site): Property<T, Self> {
  assertSite('writeOnly', site);
  traitsOf(base).storage?.markSecret?.(site.holder);
  return derive(base, { get: undefined }, { secret: true });
}

/**
 * A layer for a field that must have a value. While it has none, reading it throws and `check`
 * fails.
 *
 * @example
 * ```ts
 * class User { @field(required) accessor name!: string; }
 * create(User, {}); // throws User.name is required
 * ```
 */
export function required<T, Self>(base: Property<T, Self>, site: Site): Property<T, Self> {
  assertSite('required', site);
  const get = (self: Self): T => {
    const value = base.get(self);
    if (value !== undefined || site.isSet(self as object)) return value;
    throw attributeError(
      'unset',
      self,
      site.name,
      'is required, and has no value. Assign one first',
    );
  };
  return deriveLayer(base, { get: base.fget && get }, undefined, { required: true });
}
