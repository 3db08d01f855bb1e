import type { Write } from '../descriptors/protocol.js';

/** What a layer does to a value on its way down. It may throw to refuse it. */
export type Step<T = unknown, Self = object> = (value: T, self: Self) => T;

/** Puts up to three steps before the setter `next`. Engines inline only so many calls deep. */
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
