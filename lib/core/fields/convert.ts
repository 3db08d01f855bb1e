import type { Layer } from '../descriptors/protocol.js';
import { assertFunction } from '../support/arguments.js';
import type { Step } from './pipe.template.js';
import { onWrite } from './write-step.js';

/**
 * A layer that stores `fn(value, self)` in place of each written value. The two may differ in type.
 *
 * @example
 * ```ts
 * class User { @field(convert(name => name.trim())) accessor name = ' Ada '; }
 * console.log(new User().name); // logs Ada
 * ```
 */
export function convert<T, Self = object, Given = T>(
  fn: (value: Given, self: Self) => T,
): Layer<T, Self> {
  assertFunction('convert()', fn);
  return onWrite('convert(...)', () => fn as unknown as Step<T, Self>);
}
