import type { IfStated, Layer, NameOf } from '../descriptors/protocol.js';
import type { FieldOptions } from '../fields/default-provider.js';
import { assertMember } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { label } from '../support/wording.js';
import { Extension } from './extension.js';
import { overridingLayers } from './options.js';

/** For a protected member, state its type: `extend<number, Sub>(Sub.prototype, 'x', layer)`. */
export function extend<T = never, Self extends object = object>(
  target: Self,
  ...rest: IfStated<
    T,
    [
      name: Key,
      first?: FieldOptions<NoInfer<T>, Self> | Layer<NoInfer<T>, Self>,
      ...layers: Layer<NoInfer<T>, Self>[],
    ]
  >
): () => void;
/**
 * Puts layers over what `name` resolves to, and installs the result on `target`. The options of
 * `field` may go first. The base is untouched, and later changes to it show through. Returns
 * `undo()`.
 *
 * @example
 * ```ts
 * class User { @field() accessor name = ''; }
 * class Guest extends User {}
 * extend(Guest.prototype, 'name', convert(name => `${name} (guest)`));
 * console.log(create(Guest, { name: 'Ada' }).name); // logs Ada (guest)
 * ```
 */
export function extend<Target extends object, Name extends NameOf<Target>>(
  target: Target,
  name: Name,
  first?: NoInfer<FieldOptions<Target[Name], Target> | Layer<Target[Name], Target>>,
  ...layers: NoInfer<Layer<Target[Name], Target>>[]
): () => void;
export function extend(target: object, name: Key, ...args: unknown[]): () => void {
  assertMember('extend()', target, name);
  return Extension.at(target, name).add(
    overridingLayers(`extend() on ${label(target, name)}`, args),
  );
}
