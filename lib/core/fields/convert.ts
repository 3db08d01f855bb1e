import type { ConvertingLayer, Layer } from '../descriptors/protocol.js';
import { assertFunction } from '../support/arguments.js';
import type { Step } from './pipe.template.js';
import { isSchema, type StandardSchema } from './schema.js';
import { validate } from './validate.js';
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
): ConvertingLayer<T, Self, Given>;
// This overload looks redundant. But only if one returns a plain function type does TypeScript infer the
// other arguments of `field(...)` first.
export function convert<T, Self = object, Given = T>(
  fn: (value: Given, self: Self) => T,
): Layer<T, Self>;
export function convert(fn: Step): Layer<unknown> {
  assertFunction('convert()', fn);
  // Some schemas are functions too. They return their issues, which must not be stored.
  if (isSchema(fn)) return validate(fn as StandardSchema);
  return onWrite(
    'convert(...)',
    () => fn,
    { kind: 'convert' },
    () => ({ converts: true }),
  );
}
