// The layers that say how an attribute appears in saved data.

import { deriveLayer } from '../../core/descriptors/meaning.js';
import { derive, type Property } from '../../core/descriptors/property.js';
import type { Layer, Site } from '../../core/descriptors/protocol.js';
import { assertSite } from '../../core/descriptors/site.js';
import { assertArgument, assertFunction } from '../../core/support/arguments.js';

/**
 * A layer that gives the attribute another key in saved data. Input may use the key or the name,
 * but not both.
 *
 * @example
 * ```ts
 * class User { @field(alias('first_name')) accessor firstName = 'Ada'; }
 * console.log(serialize(new User())); // logs { first_name: 'Ada' }
 * ```
 */
export function alias<T, Self = object>(key: string): Layer<T, Self> {
  assertArgument(
    typeof key === 'string' && key !== '__proto__',
    'alias()',
    'a string as the key',
    key,
  );
  return (base, site) => {
    assertSite('alias(...)', site);
    return derive(base, {}, { alias: key });
  };
}

/**
 * A layer that leaves the attribute out of saved data. It can be read and written as usual.
 *
 * @example
 * ```ts
 * class Row { @field(transient) accessor isSelected = false; }
 * console.log(serialize(new Row())); // logs {}
 * ```
 */
export function transient<T, Self>(base: Property<T, Self>, site: Site): Property<T, Self> {
  assertSite('transient', site);
  return derive(base, {}, { transient: true });
}

/**
 * A layer that saves `fn(value)` in place of the value. Use `convert` to load that form again.
 *
 * @example
 * ```ts
 * class Account { @field(saveAs(String)) accessor cents = 10n; }
 * console.log(serialize(new Account())); // logs { cents: '10' }
 * ```
 */
export function saveAs<T, Self = object>(fn: (value: T) => unknown): Layer<T, Self> {
  assertFunction('saveAs()', fn);
  return (base, site) => {
    assertSite('saveAs(...)', site);
    return deriveLayer(base, {}, { kind: 'saveAs' }, { saveAs: value => fn(value as T) });
  };
}
