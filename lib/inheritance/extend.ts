import { demandMember } from '../core/arguments.js';
import { checkedLayers } from '../core/layers.js';
import type { Key, Layer, NameOf, StatedName } from '../core/protocol.js';
import { label } from '../core/wording.js';
import { Extension } from './extension.js';

/**
 * Puts layers over what `name` resolves to, and installs the result on `target`.
 * The base is untouched, and later changes to it show through. Returns `undo()`.
 */
export function extend<Target extends object, Name extends NameOf<Target>>(
  target: Target,
  name: Name,
  ...layers: NoInfer<Layer<Target[Name], Target>>[]
): () => void;
/** For a protected member, state its type: `extend<number, Sub>(Sub.prototype, 'x', layer)`. */
export function extend<T = never, Self extends object = object>(
  target: Self,
  name: StatedName<NoInfer<T>>,
  ...layers: NoInfer<Layer<T, Self>>[]
): () => void;
export function extend(target: object, name: Key, ...layers: unknown[]): () => void {
  demandMember('extend()', target, name);
  const checked = checkedLayers(`extend() on ${label(target, name)}`, layers);
  return Extension.at(target, name).add(checked);
}
