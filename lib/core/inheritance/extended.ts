import { accessorCall, legacyAccessor } from '../decorators/accessor.js';
import { type AttributeDecorator, decoratorCall, misplacedError } from '../decorators/dialects.js';
import {
  fetchInitializer,
  standardAccessor,
  withLazyInitializer,
} from '../decorators/initializer.js';
import { assignerOf } from '../descriptors/installation.js';
import { traitsOf } from '../descriptors/property.js';
import type {
  Inferring,
  Layer,
  OnceKnown,
  Write,
  MemberOrUnknown,
} from '../descriptors/protocol.js';
import { createSite } from '../descriptors/site.js';
import type { FieldOptions } from '../fields/default-provider.js';
import { writeInitial } from '../state/initial-write.js';
import { Extension } from './extension.js';
import { overridingLayers } from './options.js';

type DecoratorFor<T, Self, Member> = Inferring<
  Member,
  AttributeDecorator<Member, Self>,
  AttributeDecorator<T, Self>
>;

/**
 * `extend` as a decorator. The member's initializer is the subclass's default, and passes through
 * all layers.
 *
 * @example
 * ```ts
 * class User { @field() accessor name = ''; }
 * class Guest extends User {
 *   @extended(convert(name => name.toUpperCase())) override accessor name = 'guest';
 * }
 * console.log(new Guest().name); // logs GUEST
 * ```
 */
export function extended<T extends MemberOrUnknown<Member>, Self = object, Member = unknown>(
  ...layers: Layer<T, Self>[]
): DecoratorFor<T, Self, Member>;
/** `extend` as a decorator, with the options of `field`. */
export function extended<
  T extends MemberOrUnknown<Member> = never,
  Self = object,
  Member = unknown,
>(
  first: OnceKnown<T, FieldOptions<T, Self> | Layer<T, Self>>,
  ...layers: Layer<T, Self>[]
): DecoratorFor<T, Self, Member>;
/** `extend` as a decorator, with the options of `field`. */
export function extended<T extends MemberOrUnknown<Member>, Self = object, Member = unknown>(
  first: FieldOptions<T, Self> | Layer<T, Self>,
  ...layers: Layer<T, Self>[]
): DecoratorFor<T, Self, Member>;
export function extended(...args: unknown[]): unknown {
  const bare = decoratorCall(args);
  if (bare) throw misplacedError('@extended', bare, 'call it, as in @extended()');
  const layers = overridingLayers('extended()', args);
  return (...given: unknown[]): unknown => decorate(layers, given);
}

function decorate(layers: readonly Layer<unknown>[], args: readonly unknown[]): unknown {
  const { call, native } = accessorCall('@extended()', args);
  const { name } = call;
  // The initializer stays in the compiler's storage, so that `del` can go back to it. That of a
  // static member is kept here, since the class's descendants have no such storage.
  let ofClass: unknown;
  const initializer =
    native &&
    ((self: object) => (typeof self === 'function' ? ofClass : fetchInitializer(native, self)));

  if (call.legacy) {
    const isLate = native && typeof call.target !== 'function';
    if (native && !isLate) ofClass = native.get.call(call.target);
    const late: Layer<unknown>[] = isLate ? [base => withLazyInitializer(base, name, native)] : [];
    const site = createSite(name, call.target, initializer);
    const extension = Extension.forDecorator(site, [...late, ...layers]);
    // Build it now, so that a name which no base has throws before the class is changed.
    extension.current();
    return legacyAccessor(extension, call, native);
  }

  const site = createSite(name, undefined, initializer);
  const extension = Extension.forDecorator(site, layers);
  const write: Write = (self, value) => {
    if (typeof self === 'function') ofClass = value;
    const { effective } = extension.currentFor(self);
    if (value === undefined || traitsOf(effective).storage?.overridesInitializer?.(self, site))
      return;
    writeInitial(assignerOf(effective), self, name, value);
  };
  return standardAccessor(extension, native!, call.context, write);
}
