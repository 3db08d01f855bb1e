// Each built-in layer that checks, converts or wraps a value says what it means, as plain data. JSON Schema
// and text input both read that (`modelling/description/`).

import { derive, type Property, type PropertyParts } from './property.js';
import type { Traits } from './traits.js';

/**
 * The meanings by their `kind`. `modelling/plan/traits.ts` adds those of the layers for models. `typed`, `nested`
 * and `described` add their own.
 */
export interface Meanings {
  convert: object;
  /** `rule` is a predicate or a Standard Schema. */
  validate: { readonly rule: unknown };
}

export type Meaning = {
  [Kind in keyof Meanings]: { readonly kind: Kind } & Meanings[Kind];
}[keyof Meanings];

/** What one built-in layer did to the property beneath it. */
interface LayerRecord {
  /** Absent for a layer that leaves a value's type and form alone. */
  readonly meaning: Meaning | undefined;
  readonly base: Property<unknown>;
  /** The getter and setter that it added. Any other one above `base` must come from a user's layer. */
  readonly accessors: PropertyParts<unknown>;
}

declare module './traits.js' {
  interface Traits {
    /** The record of the topmost built-in layer. Its `base` leads to the next one. */
    readonly lastLayer?: LayerRecord;
  }
}

/** `derive` for a built-in layer, which also records its meaning. */
export function deriveLayer<T, Self>(
  base: Property<T, Self>,
  accessors: PropertyParts<T, Self>,
  meaning?: Meaning,
  traits?: Traits,
): Property<T, Self> {
  return derive(base, accessors, {
    ...traits,
    lastLayer: { meaning, base, accessors } as LayerRecord,
  });
}
