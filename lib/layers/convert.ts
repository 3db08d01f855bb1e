import { demandFunction, demandSite } from '../core/arguments.js';
import { specialize } from '../core/codegen.js';
import type { Layer, Site, Write } from '../core/protocol.js';
import pipe from './pipe.template.js';

/** What a layer does to a value on its way down. It may throw to refuse it. */
export type Step<T, Self> = (value: T, self: Self) => T;

/** Passes on `fn(value, self)` in place of each value written, which may be of another type. */
export function convert<T, Self = object, Given = T>(
  fn: (value: Given, self: Self) => T,
): Layer<T, Self> {
  demandFunction('convert()', fn);
  return onWrite('convert(...)', () => fn as unknown as Step<T, Self>);
}

/** A layer that puts a step before the setter. An attribute that has no setter gains none. */
export function onWrite<T, Self>(
  title: string,
  stepAt: (site: Site) => Step<T, Self>,
): Layer<T, Self> {
  return (base, site) => {
    demandSite(title, site);
    if (!base.fset) return base;
    const step = stepAt(site);
    const set = specialize(site.holder, pipe<T, Self>, step, base.fset);
    const next = base.fset;
    rehearsals.set(set, (self, value) => rehearse(next, self, step(value as T, self as Self)));
    return base.setter(set);
  };
}

/** For the setters of built-in layers: a function that does the same, and ends where they do. */
export const rehearsals = new WeakMap<object, Write>();

/** Takes a value through the built-in layers at the top of `set`, and calls no other setter. */
export function rehearse(set: object, self: object, value: unknown): void {
  rehearsals.get(set)?.(self, value);
}
