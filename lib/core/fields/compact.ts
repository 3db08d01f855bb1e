/** Lets the code that fills a new object prepare each key, to keep the object compact. */
export interface Compacting {
  /** The object that is being filled. */
  object: object | undefined;
  /** Call this before the first assignment of `key` to that object. */
  reserve: (self: object, key: symbol) => void;
}

/** Only `modelling/plan/shapes.ts` sets this, so other programs do not bundle that code. */
export const compacting = { object: undefined } as Compacting;
