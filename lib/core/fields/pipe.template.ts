import type { Write } from '../descriptors/protocol.js';
import type { Refused } from './refusal.js';

/** What a layer does to a value on its way down. To refuse it, it returns `REFUSED` or throws. */
export type Step<T = unknown, Self = object> = (value: T, self: Self) => T | Refused;

/**
 * A setter that runs up to three steps and then calls `next`. Engines inline only a few calls deep,
 * so one function for three layers is faster than three that call each other.
 */
export default function pipe(
  next: Write,
  refused: Refused,
  onRefusal: (self: object) => unknown,
  first: Step,
  second: Step | null = null,
  third: Step | null = null,
): Write {
  return (self, given) => {
    let value = first(given, self);
    if (second !== null && value !== refused) value = second(value, self);
    if (third !== null && value !== refused) value = third(value, self);
    return value === refused ? onRefusal(self) : next(self, value);
  };
}
