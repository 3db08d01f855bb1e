import { record } from '../state/rollback.js';
import { assertFunction } from '../support/arguments.js';
import { getOrCreate } from '../support/objects.js';
import { label } from '../support/wording.js';
import { asBlueprint, assertDescriptor, bind, boundParts, isLibraryDescriptor } from './bind.js';
import { derive, type Property, traitsOf } from './property.js';
import type { Descriptor, Layer } from './protocol.js';
import type { InnerSite } from './site.js';

/**
 * A descriptor with layers over it, listed in the order in which a write meets them.
 *
 * @example
 * ```ts
 * const logged = property({ set: (_, line: string) => console.log(line) });
 * class Log { declare line: string; }
 * define(Log.prototype, { line: compose(logged, convert((line: string) => line.trim())) });
 * new Log().line = '  started'; // logs started
 * ```
 */
export function compose<T, Self = object>(
  descriptor: Descriptor<T, Self>,
  ...layers: Layer<T, Self>[]
): Descriptor<T, Self> {
  assertDescriptor('compose()', descriptor);
  const stack = checkedLayers('compose()', layers);
  return asBlueprint({}, site => applyLayers(bind(descriptor, site), stack, site));
}

/**
 * Throws unless each layer is a function. The result drops the value's type, which only users need.
 */
export function checkedLayers(where: string, layers: readonly unknown[]): Layer<unknown>[] {
  for (const layer of layers) {
    assertFunction(
      where,
      isLibraryDescriptor(layer) ? {} : layer,
      'a function (base, site) as each layer',
    );
  }
  return layers as Layer<unknown>[];
}

/** Stacks `layers` on `base`, the last one lowest, and returns the top. */
export function applyLayers(
  base: Property<unknown>,
  layers: readonly Layer<unknown>[],
  site: InnerSite,
): Property<unknown> {
  const nonData = traitsOf(base).maskable && !base.fset;
  const bottom = nonData ? assignable(base, site) : base;
  let top = layers.reduceRight((beneath, layer) => applyLayer(beneath, layer, site), bottom);
  if (nonData && top.fset === bottom.fset && top.fdel === bottom.fdel && !traitsOf(top).wrappers) {
    // No layer handles writes, so the result can remain a non-data descriptor.
    top = derive(top, { set: undefined, delete: undefined }, { maskable: true });
  }
  return (site.top = top);
}

/**
 * Calls one layer. The result keeps the traits of `base`. If the layer returns a plain object,
 * `base` also supplies the parts that it omits.
 */
function applyLayer(
  base: Property<unknown>,
  layer: Layer<unknown>,
  site: InnerSite,
): Property<unknown> {
  site.top = base;
  const result = layer(base, site);
  assertDescriptor(`The result of a layer on ${label(site.holder, site.name)}`, result, true);
  if (isLibraryDescriptor(result)) {
    const bound = bind(result, site);
    return derive(bound, { doc: bound.doc ?? base.doc }, { ...traitsOf(base), ...traitsOf(bound) });
  }
  const given = Object.entries(boundParts(result, site)).filter(([, part]) => part !== undefined);
  return derive(base, Object.fromEntries(given));
}

const assignments = new WeakMap<InnerSite, WeakMap<object, unknown>>();

/**
 * Gives a non-data descriptor a setter and a deleter, for layers to build on. An assigned value is
 * kept in a WeakMap. As an own property, it would let later writes bypass the layers.
 */
function assignable(base: Property<unknown>, site: InnerSite): Property<unknown> {
  const values = getOrCreate(assignments, site, () => new WeakMap<object, unknown>());
  const remember = (self: object): void => {
    const had = values.has(self);
    const value = values.get(self);
    record(self, () => (had ? values.set(self, value) : values.delete(self)));
  };
  const parts: Descriptor<unknown> = {
    get: self => (values.has(self) ? values.get(self) : base.get(self)),
    set(self, value) {
      remember(self);
      values.set(self, value);
    },
    delete(self) {
      remember(self);
      if (!values.delete(self)) base.delete(self);
    },
  };
  return derive(base, parts, { maskable: false });
}
