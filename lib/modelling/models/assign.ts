import type { IgnoreUnknown, Input, Unchecked, UpdateOptions } from '../transfer/input.js';
import { update } from '../transfer/update.js';

/** `assign` inside a class, where the type of `this` is not known yet. */
export function assign<Self extends object, Name extends keyof Self>(
  object: Self,
  values: Pick<Self, Name>,
  options?: UpdateOptions,
): Self;
/** With `unknown: 'ignore'`, a literal may have further keys. */
export function assign<Self extends object>(
  object: Self,
  values: NoInfer<Input<Self>> & Record<string, unknown>,
  options: IgnoreUnknown & UpdateOptions,
): Self;
/**
 * Writes all of `values` or none, then notifies as one batch. One `ValidationError` reports every
 * bad value and every key that cannot be written. With `deep`, it updates nested
 * models and live collections in place. Returns the object.
 *
 * @example
 * ```ts
 * class User { @field(typed(Number)) accessor age = 0; }
 * const user = new User();
 * assign(user, JSON.parse('{ "age": 36 }'));
 * console.log(user.age); // logs 36
 * ```
 */
export function assign<Self extends object, Data = never>(
  object: Self,
  values: NoInfer<Input<Self>> | Unchecked<Data>,
  options?: UpdateOptions,
): Self;
export function assign(object: object, values: unknown, options?: UpdateOptions): object {
  update('assign()', object, values, options, 'assign');
  return object;
}
