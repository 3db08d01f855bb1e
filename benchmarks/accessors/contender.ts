/** What a workload touches. Each make has an attribute `x`, or the others that its case needs. */
export interface Subject {
  x: number;
}

/** The kinds of class that a contender can offer. */
export type Make =
  | 'field'
  | 'defaulted'
  | 'property'
  | 'descriptor'
  | 'keyedDescriptor'
  | 'validated'
  | 'twiceValidated'
  | 'observable'
  | 'extended'
  | 'cached'
  | 'masking'
  | 'three';

/** One library's way to write each class. Every constructor takes the starting value. */
export interface Contender {
  readonly classes: { readonly [M in Make]?: new (x: number) => Subject };
  /** Gives an instance of `observable` a listener of its own, which adds each new value to `tally`. */
  listen?(subject: Subject, tally: { sum: number }): void;
  /** Uses the library's other features, so that no fast path is measured that they would close. */
  exercise?(subject: Subject): void;
  /** Has a derived value read the subject. */
  track?(subject: Subject): void;
}
