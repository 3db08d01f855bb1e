import { validationError } from '../../core/errors/validation-error.js';
import { assertClass } from '../../core/support/arguments.js';
import { constructForLoad, fill, modelOf } from '../transfer/fill.js';
import {
  dataOf,
  ignoresUnknown,
  type IgnoreUnknown,
  type Input,
  type LoadOptions,
  type Unchecked,
} from '../transfer/input.js';

/** With `unknown: 'ignore'`, a literal may have further keys. */
export function create<Self extends object>(
  type: new () => Self,
  data: NoInfer<Input<Self>> & Record<string, unknown>,
  options: IgnoreUnknown,
): Self;
/**
 * Constructs with no arguments, gives `data` as initial values, then checks. One `ValidationError`
 * reports every bad value, bad key and missing required field.
 *
 * @example
 * ```ts
 * class User { @field(required, typed(String)) accessor name!: string; }
 * console.log(create(User, { name: 'Ada' }).name); // logs Ada
 * ```
 */
export function create<Self extends object, Given = never>(
  type: new () => Self,
  data?: NoInfer<Input<Self>> | Unchecked<Given>,
  options?: LoadOptions,
): Self;
export function create(type: new () => object, data: unknown = {}, options?: LoadOptions): object {
  assertClass('create()', type);
  const ignoreUnknown = ignoresUnknown('create()', options);
  return fill(constructForLoad(modelOf(type), dataOf(type, data)), ignoreUnknown, validationError);
}
