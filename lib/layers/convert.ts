import { demandFunction, demandSite } from '../core/arguments.js';
import { specialize } from '../core/codegen.js';
import type { Layer, Site } from '../core/protocol.js';

/** What a layer does to a value on its way down. It may throw to refuse it. */
export type Step<T, Self> = (value: T, self: Self) => T;

/** Passes on `fn(value, self)` in place of each value written. */
export function convert<T, Self = object>(fn: (value: T, self: Self) => T): Layer<T, Self> {
  demandFunction('convert()', fn);
  return onWrite('convert(...)', () => fn);
}

/** A layer that puts a step before the setter. An attribute that has no setter gains none. */
export function onWrite<T, Self>(
  title: string,
  stepAt: (site: Site) => Step<T, Self>,
): Layer<T, Self> {
  return (base, site) => {
    demandSite(title, site);
    return base.fset ? base.setter(specialize(site, pipe<T, Self>, stepAt(site), base.fset)) : base;
  };
}

/** A template for `specialize`. */
function pipe<T, Self>(step: Step<T, Self>, next: (self: Self, value: T) => void): typeof next {
  return (self, value) => next(self, step(value, self));
}
