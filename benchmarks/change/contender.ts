export interface Derived {
  readonly y: number;
}

/** Two observable attributes, and `y`, which is twice `x`. */
export interface Subject extends Derived {
  x: number;
  z: number;
}

/** One library's way to write each class, behind ordinary accessors. */
export interface Contender {
  readonly Subject: new (x: number) => Subject;
  /** `y` is the sum of `x * z` over the parts. */
  readonly Total: new (parts: readonly Subject[]) => Derived;
  /** `y` is the sum of `y` over the parts. */
  readonly Cart: new (parts: readonly Derived[]) => Derived;
  /** `y` is one more than that of the previous. */
  readonly Step: new (previous: Derived) => Derived;
  /** Gives an instance a listener of its own, which adds each new value to `tally`. */
  listen(subject: object, name: 'x' | 'y' | 'z', tally: { sum: number }): () => void;
  batch(fn: () => void): void;
}
