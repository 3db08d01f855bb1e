// Installs a descriptor that is built from a decorated getter.

import { decoratorCall, misplacedError } from '../decorators/dialects.js';
import { findDecorated, installLegacy, noteHolder } from '../decorators/holder.js';
import { prepare } from '../descriptors/installation.js';
import { selfFirst } from '../descriptors/lookup.js';
import type { Descriptor, Write } from '../descriptors/protocol.js';
import { createSite } from '../descriptors/site.js';
import { batch } from '../reactivity/batch.js';
import { untrack } from '../state/context.js';
import type { Key } from '../support/keys.js';
import { ownMember } from '../support/objects.js';

/** A decorator for a getter whose result is a `Value`, in either dialect. */
export interface GetterDecorator<Value = unknown> {
  <T extends Value>(target: object, name: Key, descriptor: TypedPropertyDescriptor<T>): void;
  <T extends Value, Self>(
    get: (this: Self) => T,
    context: ClassGetterDecoratorContext<Self, T>,
  ): (this: Self) => T;
}

/** Builds the descriptor from the class's own getter and setter. */
type DescriptorFor = (
  get: (self: object) => unknown,
  set: Write | undefined,
) => Descriptor<unknown>;

export function decorateGetter(
  decorator: string,
  descriptorFor: DescriptorFor,
  args: readonly unknown[],
  takesSetter = false,
): unknown {
  const call = decoratorCall(args);
  const refuse = (): never => {
    throw misplacedError(
      decorator,
      call,
      `it belongs on a getter${takesSetter ? '' : ' that has no setter'}`,
    );
  };
  const setterOf = (own: PropertyDescriptor | undefined): Write | undefined =>
    own?.set && !takesSetter ? refuse() : selfFirst(own?.set);

  if (call?.legacy) {
    const descriptor = descriptorFor(selfFirst(call.own?.get) ?? refuse(), setterOf(call.own));
    return installLegacy(call.target, prepare(descriptor, createSite(call.name, call.target)));
  }
  if (call?.context.kind !== 'getter') return refuse();

  const { name } = call;
  const descriptor = descriptorFor(selfFirst(call.value as () => unknown)!, undefined);
  const installation = prepare(descriptor, createSite(name, undefined));
  let hasLookedForHolder = false;
  // A standard decorator on a getter cannot change the setter. So the first instance does that,
  // once the holder can be found. It wraps the class's own setter in a batch, or adds one that
  // throws a clear error.
  call.context.addInitializer(function (this: unknown) {
    if (hasLookedForHolder) return;
    const member = findDecorated(this as object, installation);
    const set = setterOf(member?.own);
    hasLookedForHolder = true;
    if (!member) return;
    const { holder } = member;
    const current = ownMember(holder, name)!.own.set;
    if (!current) Reflect.defineProperty(holder, name, { set: installation.accessor.set });
    else if (current === member.own.set) {
      Reflect.defineProperty(holder, name, {
        set(this: object, value: unknown) {
          batch(() => untrack(set!, this, value));
        },
      });
    }
    noteHolder(holder, installation);
  });
  return installation.accessor.get;
}
