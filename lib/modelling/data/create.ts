import { Builder } from '../transfer/builder.js';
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
  const builder = Builder.for(type, 'create()');
  return createWith(builder, data, ignoresUnknown('create()', options));
}

export function createWith(builder: Builder, given: unknown, ignoreUnknown: boolean): object {
  const data = builder.steps.isLiteral(given) ? given : dataOf(builder.type, given);
  return builder.build(data, ignoreUnknown, undefined, true) as object;
}
