// Installs an attribute in place of an `accessor` member or a legacy property.

import { type Accessor, type Installation, prepare } from '../descriptors/installation.js';
import type { Descriptor } from '../descriptors/protocol.js';
import { createSite } from '../descriptors/site.js';
import { type DecoratorCall, decoratorCall, type LegacyCall, misplacedError } from './dialects.js';
import { forwardsThis, installLegacy, isUndecorated } from './holder.js';
import {
  fetchInitializer,
  initializerWriter,
  standardAccessor,
  withLazyInitializer,
} from './initializer.js';

/** A decorator's call on a member that can hold an attribute. */
interface AccessorCall {
  readonly call: DecoratorCall;
  /** The accessor that the compiler made. Its private storage has the initializer's value. */
  readonly native: Accessor | undefined;
}

const ACCESSORS_ONLY = 'it belongs on an `accessor` member';

/** Handles a decorator's call in either dialect. Returns what the decorator must return. */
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
  const lateInitializer = typeof target === 'function' ? undefined : native;
  const site = createSite(
    name,
    target,
    lateInitializer && (self => fetchInitializer(lateInitializer, self)),
  );
  const installation = prepare(
    descriptor,
    site,
    lateInitializer && (base => withLazyInitializer(base, name, lateInitializer)),
  );
  return legacyAccessor(installation, call, native);
}

/** Installs an attribute for a legacy decorator. Returns what the decorator must return. */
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

/** Reads a decorator's arguments. Throws if the member cannot hold an attribute. */
export function accessorCall(decorator: string, args: readonly unknown[]): AccessorCall {
  const call = decoratorCall(args);
  if (call?.legacy) {
    const { own } = call;
    if (own?.get && own.set) return assertUnwrapped(decorator, call, own as Accessor);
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
  return assertUnwrapped(decorator, call, call.value as Accessor);
}

/**
 * Throws if another decorator has wrapped the compiler's accessor. We replace that accessor, so the
 * other decorator would be lost in silence.
 */
function assertUnwrapped(decorator: string, call: DecoratorCall, native: Accessor): AccessorCall {
  if (isUndecorated(native) && ![native.get, native.set].some(forwardsThis))
    return { call, native };
  const cure = 'it would discard another decorator. Put it nearest to the member';
  throw misplacedError(decorator, call, cure);
}

/** Babel gives a legacy decorator the initializer as a function. This calls it once per object. */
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
