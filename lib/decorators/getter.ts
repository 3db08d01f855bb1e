// Installs a descriptor that is built from a decorated getter.

import { prepare } from '../core/installation.js';
import { selfFirst } from '../core/lookup.js';
import { ownMember } from '../core/objects.js';
import { createPlace } from '../core/place.js';
import type { Descriptor, Key } from '../core/protocol.js';
import { decoratorCall, misplaced } from './dialects.js';
import { findHome, installLegacy, moveIn } from './home.js';

/** A decorator for a getter, in either dialect. */
export interface GetterDecorator {
  <T>(target: object, name: Key, descriptor: TypedPropertyDescriptor<T>): void;
  <T, Self>(
    get: (this: Self) => T,
    context: ClassGetterDecoratorContext<Self, T>,
  ): (this: Self) => T;
}

const GETTERS_ONLY = 'it belongs on a getter that has no setter';

export function decorateGetter(
  decorator: string,
  describe: (get: (self: object) => unknown) => Descriptor<unknown>,
  args: readonly unknown[],
): unknown {
  const call = decoratorCall(args);
  if (call?.legacy) {
    const get = selfFirst(call.own?.get);
    if (!get || call.own?.set) throw misplaced(decorator, call, GETTERS_ONLY);
    return installLegacy(call.target, prepare(describe(get), createPlace(call.name, call.target)));
  }
  if (call?.context.kind !== 'getter') throw misplaced(decorator, call, GETTERS_ONLY);

  const get = selfFirst(call.value as () => unknown)!;
  const installation = prepare(describe(get), createPlace(call.name, undefined));
  let homeSought = false;
  // A standard decorator can return only the getter. The setter, whose job is to refuse with a
  // clear error, follows as soon as the holder can be found.
  call.context.addInitializer(function (this: unknown) {
    if (homeSought) return;
    const home = findHome(this as object, installation);
    if (home?.own.set) throw misplaced(decorator, call, GETTERS_ONLY);
    homeSought = true;
    if (!home) return;
    if (!ownMember(home.holder, call.name)?.own.set) {
      Reflect.defineProperty(home.holder, call.name, { set: installation.accessor.set });
    }
    moveIn(home.holder, installation);
  });
  return installation.accessor.get;
}
