// The options of `field`, given to an override.

import { isLibraryDescriptor } from '../descriptors/bind.js';
import { checkedLayers } from '../descriptors/layers.js';
import { attributeOf } from '../descriptors/per-class.js';
import { derive, traitsOf } from '../descriptors/property.js';
import type { Layer } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';
import type { DefaultProvider } from '../descriptors/traits.js';
import {
  checkedFieldOptions,
  type FieldOptions,
  hasDefaultOrFactory,
} from '../fields/default-provider.js';
import { type FieldStorage, fieldStorageOf } from '../fields/field-storage.js';
import type { Key } from '../support/keys.js';
import { label } from '../support/wording.js';

/**
 * Turns the arguments of `extend` into layers. The lowest one applies the options, if the first
 * argument gives any.
 */
export function overridingLayers(where: string, args: readonly unknown[]): Layer<unknown>[] {
  const [first, ...rest] = args;
  const mayBeOptions = typeof first === 'object' && first !== null && !isLibraryDescriptor(first);
  // An empty object alone would do nothing, so it is taken for a mistaken layer.
  const isOptions = mayBeOptions && (rest.length > 0 || Object.keys(first).length > 0);
  if (!isOptions) return [...checkedLayers(where, args), withOptions({})];
  return [...checkedLayers(where, rest), withOptions(checkedFieldOptions(where, first))];
}

function withOptions(options: FieldOptions<unknown>): Layer<unknown> {
  return (base, publicSite) => {
    const site = publicSite as InnerSite;
    const traits = traitsOf(base);
    const storage = fieldStorageOf(traits);
    const doc = options.doc ?? base.doc;
    if (!storage) {
      if (!hasDefaultOrFactory(options)) return derive(base, { doc });
      throw new TypeError(`${label(site.holder, site.name)} is no field, so it takes no default`);
    }
    if (!hasDefaultOrFactory(options) && !site.initializer) return derive(base, { doc });
    storage.defaults.findProvider = providerFinder(storage, site.name);
    return derive(
      base,
      { doc },
      { defaultProvider: { ...options, site, inherited: traits.defaultProvider } },
    );
  };
}

/**
 * The base class's storage keeps this function. It is made here so that its closure does not hold
 * the subclass's site, which would keep the subclass alive.
 */
function providerFinder(
  storage: FieldStorage,
  name: Key,
): (self: object) => DefaultProvider | undefined {
  return self => {
    const traits = attributeOf(self, name)?.traits;
    return traits?.storage === storage ? traits.defaultProvider : undefined;
  };
}
