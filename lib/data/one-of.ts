import { demand } from '../core/arguments.js';
import type { Layer } from '../core/protocol.js';
import { describe } from '../core/wording.js';
import { onWrite } from '../layers/convert.js';
import { validator } from '../layers/validate.js';

/** Refuses any value but these. */
export function oneOf<T, Self = object>(...values: readonly T[]): Layer<T, Self>;
export function oneOf(...values: unknown[]): Layer<unknown> {
  demand(values.length > 0, 'oneOf()', 'at least one value', undefined);
  const allowed = new Set(values);
  const isAllowed = (value: unknown): boolean => allowed.has(value);
  return onWrite('oneOf(...)', validator('oneOf()', isAllowed, `must be one of ${listed(values)}`));
}

export function listed(values: readonly unknown[]): string {
  return values.map(describe).join(', ');
}
