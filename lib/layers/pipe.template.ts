/** Puts `step` before the setter `next`. */
export default function pipe<T, Self>(
  step: (value: T, self: Self) => T,
  next: (self: Self, value: T) => void,
): typeof next {
  return (self, value) => next(self, step(value, self));
}
