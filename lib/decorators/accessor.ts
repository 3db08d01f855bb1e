// Installs a descriptor in place of an `accessor` member or a legacy property.

import { type Accessor, assignerOf, type Installation, prepare } from '../core/installation.js';
import { createPlace, writeInitial } from '../core/place.js';
import { derive, type Property, traitsOf } from '../core/property.js';
import type { Descriptor, Key } from '../core/protocol.js';
import {
  type DecoratorCall,
  decoratorCall,
  type LegacyCall,
  misplaced,
  type StandardCall,
} from './dialects.js';
import { findHome, installLegacy, isPristine, moveIn } from './home.js';

export function decorateAccessor(
  decorator: string,
  descriptor: Descriptor<unknown>,
  args: readonly unknown[],
): unknown {
  const call = decoratorCall(args);
  if (call?.legacy) return decorateLegacy(decorator, descriptor, call);
  if (call?.context.kind === 'accessor') return decorateStandard(decorator, descriptor, call);
  const cure = call?.context.kind === 'field' ? 'add `accessor` before its name' : ACCESSORS_ONLY;
  throw misplaced(decorator, call, cure);
}

const ACCESSORS_ONLY = 'it belongs on an `accessor` member';

function decorateStandard(
  decorator: string,
  descriptor: Descriptor<unknown>,
  call: StandardCall,
): ClassAccessorDecoratorResult<object, unknown> {
  const native = call.value as Accessor;
  if (!(call.context as ClassAccessorDecoratorContext).private)
    demandUntouched(decorator, call, native);
  const installation = prepare(descriptor, createPlace(call.name, undefined));
  const write = initializerOf(installation);
  let homeSought = false;
  const start = (self: object, value: unknown): void => {
    if (!homeSought) {
      homeSought = true;
      const home = findHome(self, installation);
      if (home) moveIn(home.holder, installation);
    }
    write(self, value);
  };

  // The initial value is taken from the compiler's storage, once every decorator's `init` has had
  // its say. swc runs added initializers before that storage exists. Its first instance shows
  // that, and from then on `init` takes the value.
  let early = false;
  let latest: unknown;
  call.context.addInitializer(function (this: unknown) {
    if (early) return;
    const self = this as object;
    let value = latest;
    latest = undefined;
    try {
      value = native.get.call(self);
      native.set.call(self, undefined);
    } catch {
      early = true;
    }
    start(self, value);
  });
  return {
    ...installation.accessor,
    init(value) {
      return early ? start(this, value) : (latest = value);
    },
  };
}

function decorateLegacy(
  decorator: string,
  descriptor: Descriptor<unknown>,
  call: LegacyCall,
): unknown {
  const { target, name, own } = call;
  const native = own?.get && own.set ? (own as Accessor) : undefined;
  // The only data property that a legacy decorator can replace is a static field.
  if (native) demandUntouched(decorator, call, native);
  else if (own && !own.enumerable)
    throw misplaced(decorator, call, `${ACCESSORS_ONLY} or a property`);

  const isStatic = typeof target === 'function';
  const late = isStatic ? undefined : native;
  const place = createPlace(name, target, late && (self => fetchInitializer(late, self)));
  const installation = prepare(
    descriptor,
    place,
    late && (base => withLateStart(base, name, late)),
  );
  // A static member's initializer has already run.
  const value: unknown = native && isStatic ? native.get.call(target) : own?.value;
  const result = installLegacy(target, installation);
  initializerOf(installation)(target, value);
  return result;
}

function initializerOf({ place, current }: Installation): (self: object, value: unknown) => void {
  const set = assignerOf(current().finished);
  return (self, value) => {
    if (value !== undefined) writeInitial(set, self, place.name, value);
  };
}

/** The compiler's accessor is discarded, and with it would go a decorator that has wrapped it. */
function demandUntouched(decorator: string, call: DecoratorCall, native: Accessor): void {
  if (isPristine(native)) return;
  throw misplaced(
    decorator,
    call,
    'it would discard another decorator. Put it nearest to the member',
  );
}

/** The value in a legacy `accessor`'s own storage. That does not exist in a base's constructor. */
function fetchInitializer(native: Accessor, self: object): unknown {
  try {
    return native.get.call(self);
  } catch {
    return undefined;
  }
}

/** Writes a legacy `accessor`'s initializer at first use, unless storage takes it as a default. */
function withLateStart(base: Property<unknown>, name: Key, native: Accessor): Property<unknown> {
  if (traitsOf(base).storage) return base;
  const assign = assignerOf(base);
  const start = (self: object): boolean => {
    const value = fetchInitializer(native, self);
    if (value === undefined) return false;
    native.set.call(self, undefined);
    writeInitial(assign, self, name, value);
    return true;
  };
  const { fget, fset, fdel } = base;
  return derive(base, {
    // With no setter, the initializer has just masked the descriptor.
    get: fget && (self => (start(self) && !fset ? Reflect.get(self, name) : fget(self))),
    set: fset && ((self, value) => (start(self), fset(self, value))),
    delete: fdel && (self => (start(self), fdel(self))),
  });
}
