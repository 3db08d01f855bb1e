// The common part of `convert`, `validate`, `typed` and similar layers. Each is a step: a function
// that a written value passes through, and that returns the value to pass on.

import { specialize } from '../codegen.js';
import { deriveLayer, type Meaning } from '../descriptors/meaning.js';
import { traitsOf } from '../descriptors/property.js';
import type { Layer, Site, Write } from '../descriptors/protocol.js';
import { assertSite } from '../descriptors/site.js';
import type { Traits } from '../descriptors/traits.js';
import pipe, { type Step } from './pipe.template.js';
import { REFUSED, throwRefusal } from './refusal.js';

/** A step, with facts that let generated code inline it or skip it. */
export interface KnownStep extends Step {
  /** Present if it only checks the value. */
  check?: {
    readonly predicate: (value: unknown, self: object) => unknown;
    /** What the step returns for any verdict but `true`. */
    readonly judge: (verdict: unknown, value: unknown, self: object) => unknown;
  };
  /** Whether it does nothing to an initial value. */
  isSkippedForInitial?: boolean;
}

/** A setter that runs `steps` in order, and then `next`. */
interface Pipe {
  readonly site: Site;
  readonly steps: readonly [Step, ...Step[]];
  readonly next: Write;
}

/** What each such setter is made of. The layer above adds its step to these, and loads use them. */
export const pipes = new WeakMap<Write, Pipe>();

/**
 * A layer that puts a step before the setter. An attribute that has no setter gains none. `traitsFor` returns
 * the traits that the layer adds to those beneath it.
 */
export function onWrite<T, Self>(
  title: string,
  stepAt: (site: Site) => Step<T, Self>,
  meaning?: Meaning,
  traitsFor?: (step: Step, beneath: Traits) => Traits,
): Layer<T, Self> {
  return (base, site) => {
    assertSite(title, site);
    if (!base.fset) return base;
    const step = stepAt(site) as Step;
    const beneath = base.fset as Write;
    const joined = pipes.get(beneath);
    const parts: Pipe =
      joined && joined.steps.length < 3
        ? { site, steps: [step, ...joined.steps], next: joined.next }
        : { site, steps: [step], next: beneath };
    const set = pipeSetter(parts, self => throwRefusal(self, site.name));
    pipes.set(set, parts);
    return deriveLayer(
      base,
      { set: set as typeof base.fset },
      meaning,
      traitsFor?.(step, traitsOf(base)),
    );
  };
}

/** The setter for a pipe. If a step refuses the value, it returns `onRefusal(self)`. */
export function pipeSetter(
  { site, steps, next }: Pipe,
  onRefusal: (self: object) => unknown,
): Write {
  return specialize(site.holder, pipe, next, REFUSED, onRefusal, ...(steps as [Step]));
}
