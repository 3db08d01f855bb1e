// Installs an attribute in place of an `accessor` member or a legacy property.

import { type Accessor, type Installation, prepare } from '../descriptors/installation.js';
import type { Descriptor } from '../descriptors/protocol.js';
import { createSite } from '../descriptors/site.js';
import { type DecoratorCall, decoratorCall, type LegacyCall, misplacedError } from './dialects.js';
import { forwards, installLegacy, isPristine } from './holder.js';
import {
  fetchInitializer,
  initializerWriter,
  standardAccessor,
  withLazyInitializer,
} from './initializer.js';

/** A decorator's call on a member that can hold an attribute. */
interface AccessorCall {
  readonly call: DecoratorCall;
  /** Reaches the compiler's storage, with the initializer's value in it. */
  readonly native: Accessor | undefined;
}

const ACCESSORS_ONLY = 'it belongs on an `accessor` member';

export function decorateAccessor(
  decorator: string,
  descriptor: Descriptor<unknown>,
  args: readonly unknown[],
): unknown {
  const { call, native } = accessorCall(decorator, args);
  if (!call.legacy) {
    const installation = prepare(descriptor, createSite(call.name, undefined));
    return standardAccessor(installation, native!, call.context, initializerWriter(installation));
  }
  const { target, name } = call;
  const late = typeof target === 'function' ? undefined : native;
  const site = createSite(name, target, late && (self => fetchInitializer(late, self)));
  const installation = prepare(
    descriptor,
    site,
    late && (base => withLazyInitializer(base, name, late)),
  );
  return legacyAccessor(installation, call, native);
}

/** Installs for a legacy decorator, and gives what that must return. */
export function legacyAccessor(
  installation: Installation,
  { target, own }: LegacyCall,
  native: Accessor | undefined,
): unknown {
  // A static member's initializer has already run.
  const value: unknown =
    native && typeof target === 'function' ? native.get.call(target) : own?.value;
  const result = installLegacy(target, installation);
  initializerWriter(installation)(target, value);
  return result;
}

export function accessorCall(decorator: string, args: readonly unknown[]): AccessorCall {
  const call = decoratorCall(args);
  if (call?.legacy) {
    const { own } = call;
    if (own?.get && own.set) return untouched(decorator, call, own as Accessor);
    // The only data property that a legacy decorator can replace is a static field.
    if (own && !own.enumerable)
      throw misplacedError(decorator, call, `${ACCESSORS_ONLY} or a property`);
    const { initializer } = (own ?? {}) as { initializer?: (this: object) => unknown };
    return { call, native: initializer ? babelStorage(initializer) : undefined };
  }
  if (call?.context.kind !== 'accessor') {
    const cure = call?.context.kind === 'field' ? 'add `accessor` before its name' : ACCESSORS_ONLY;
    throw misplacedError(decorator, call, cure);
  }
  return untouched(decorator, call, call.value as Accessor);
}

/** The compiler's accessor is discarded, and with it would go a decorator that has wrapped it. */
function untouched(decorator: string, call: DecoratorCall, native: Accessor): AccessorCall {
  if (isPristine(native) && ![native.get, native.set].some(forwards)) return { call, native };
  const cure = 'it would discard another decorator. Put it nearest to the member';
  throw misplacedError(decorator, call, cure);
}

/** Babel hands a legacy decorator the initializer as a function. It runs once per object. */
function babelStorage(initializer: (this: object) => unknown): Accessor {
  const values = new WeakMap<object, unknown>();
  return {
    get() {
      if (!values.has(this)) values.set(this, initializer.call(this));
      return values.get(this);
    },
    set(value) {
      values.set(this, value);
    },
  };
}
