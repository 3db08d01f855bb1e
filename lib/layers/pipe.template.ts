import type { Step } from './convert.js';

/** Puts `step` before the setter `next`. */
export default function pipe<T, Self>(
  step: Step<T, Self>,
  next: (self: Self, value: T) => void,
): typeof next {
  return (self, value) => next(self, step(value, self));
}
