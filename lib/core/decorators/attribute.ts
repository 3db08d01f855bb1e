import { assertDescriptor } from '../descriptors/bind.js';
import type { Descriptor, OnceKnown } from '../descriptors/protocol.js';
import { decorateAccessor } from './accessor.js';
import { type AttributeDecorator, decoratorCall, misplacedError } from './dialects.js';

/**
 * Installs `descriptor` on the decorated member, and writes its initializer through it.
 *
 * @example
 * ```ts
 * class Order { @attribute({ get: () => 'EUR' }) accessor currency!: string; }
 * console.log(new Order().currency); // logs EUR
 * ```
 */
export function attribute<T = never, Self = object>(
  descriptor: OnceKnown<T, Descriptor<T, Self>>,
): AttributeDecorator<T, Self>;
/** Installs `descriptor` on the decorated member, and writes its initializer through it. */
export function attribute<T, Self = object>(
  descriptor: Descriptor<T, Self>,
): AttributeDecorator<T, Self>;
export function attribute(...args: unknown[]): unknown {
  const bare = decoratorCall(args);
  if (bare) throw misplacedError('@attribute', bare, 'write @attribute(descriptor)');
  const [descriptor] = args;
  assertDescriptor('attribute()', descriptor);
  return (...call: unknown[]): unknown => decorateAccessor('@attribute()', descriptor, call);
}
