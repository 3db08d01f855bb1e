import type { Layer } from '../descriptors/protocol.js';
import { assertFunction } from '../support/arguments.js';
import type { Step } from './pipe.template.js';
import { onWrite } from './write-step.js';

/** Passes on `fn(value, self)` in place of each value written, which may be of another type. */
export function convert<T, Self = object, Given = T>(
  fn: (value: Given, self: Self) => T,
): Layer<T, Self> {
  assertFunction('convert()', fn);
  return onWrite('convert(...)', () => fn as unknown as Step<T, Self>);
}
