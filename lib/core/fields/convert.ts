import { specialize } from '../codegen.js';
import type { Layer, Site, Write } from '../descriptors/protocol.js';
import { assertFunction, assertSite } from '../support/arguments.js';
import pipe from './pipe.template.js';

/** What a layer does to a value on its way down. It may throw to refuse it. */
export type Step<T, Self> = (value: T, self: Self) => T;

/** Passes on `fn(value, self)` in place of each value written, which may be of another type. */
export function convert<T, Self = object, Given = T>(
  fn: (value: Given, self: Self) => T,
): Layer<T, Self> {
  assertFunction('convert()', fn);
  return onWrite('convert(...)', () => fn as unknown as Step<T, Self>);
}

type Pipe = Parameters<typeof pipe>;

/** The setters that `onWrite` made, so that the next one can join them. */
const pipes = new WeakMap<Write, Pipe>();

/** A layer that puts a step before the setter. An attribute that has no setter gains none. */
export function onWrite<T, Self>(
  title: string,
  stepAt: (site: Site) => Step<T, Self>,
): Layer<T, Self> {
  return (base, site) => {
    assertSite(title, site);
    if (!base.fset) return base;
    const step = stepAt(site) as Step<unknown, object>;
    const beneath = base.fset as Write;
    const joined = pipes.get(beneath);
    const [next, ...steps] = joined && joined.length <= 3 ? joined : [beneath];
    const parts = [next, step, ...steps] as Pipe;
    const set = specialize(site.holder, pipe, ...parts);
    pipes.set(set, parts);
    dryRuns.set(set, (self, value) => dryRun(beneath, self, step(value, self)));
    return base.setter(set as NonNullable<typeof base.fset>);
  };
}

/** For the setters of built-in layers: a function that does the same, and ends where they do. */
export const dryRuns = new WeakMap<object, Write>();

/** Takes a value through the built-in layers at the top of `set`, and calls no other setter. */
export function dryRun(set: object, self: object, value: unknown): void {
  dryRuns.get(set)?.(self, value);
}
