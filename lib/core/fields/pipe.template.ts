import type { Write } from '../descriptors/protocol.js';

/** What a layer does to a value on its way down. It may throw to refuse it. */
export type Step<T = unknown, Self = object> = (value: T, self: Self) => T;

/**
 * A setter that runs up to three steps and then calls `next`. Engines inline only a few calls deep,
 * so one function for three layers is faster than three that call each other.
 */
export default function pipe(
  next: Write,
  first: Step,
  second: Step | null = null,
  third: Step | null = null,
): Write {
  return (self, given) => {
    let value = first(given, self);
    if (second !== null) value = second(value, self);
    if (third !== null) value = third(value, self);
    next(self, value);
  };
}
