// The common part of `convert`, `validate`, `typed` and similar layers. Each is a step: a function
// that a written value passes through, and that returns the value to pass on.

import { specialize } from '../codegen.js';
import type { Layer, Site, Write } from '../descriptors/protocol.js';
import { assertSite } from '../descriptors/site.js';
import pipe, { type Step } from './pipe.template.js';

type Pipe = Parameters<typeof pipe>;

/**
 * The arguments from which each setter was built, so that the layer above can add its step to them.
 */
const pipes = new WeakMap<Write, Pipe>();

/** A layer that puts a step before the setter. An attribute that has no setter gains none. */
export function onWrite<T, Self>(
  title: string,
  stepAt: (site: Site) => Step<T, Self>,
): Layer<T, Self> {
  return (base, site) => {
    assertSite(title, site);
    if (!base.fset) return base;
    const step = stepAt(site) as Step;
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

/**
 * For the setter of each step, and of `optional` and `nullable`, its dry run: a function that
 * checks a value and stores nothing.
 */
export const dryRuns = new WeakMap<object, Write>();

/**
 * Checks a value with the steps at the top of `set`. It stops at the first setter that has no dry
 * run.
 */
export function dryRun(set: object, self: object, value: unknown): void {
  dryRuns.get(set)?.(self, value);
}
