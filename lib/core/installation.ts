// An installation ties a Property to the native accessor that runs it. It is found again by the
// accessor's functions, because a standard decorator knows those but not their holder.

import { bind, isBlueprint } from './bind.js';
import { mask } from './mask.js';
import type { Place } from './place.js';
import { type Property, traitsOf } from './property.js';
import type { Descriptor } from './protocol.js';

export interface Accessor {
  get(this: object): unknown;
  set(this: object, value: unknown): void;
}

/** The behaviour of an attribute at one moment. */
export interface Stack {
  /** Its layers alone: the base for further ones. */
  readonly layered: Property<unknown>;
  /** With its wrappers: what reads and writes run. */
  readonly finished: Property<unknown>;
}

export interface Installation {
  readonly place: Place;
  readonly accessor: Accessor;
  /** The user's own object, where the installation runs just that. */
  readonly descriptor?: Descriptor<unknown> | undefined;
  current(): Stack;
  /** For a removable installation, the own property that its removal would leave. */
  displaced?(): PropertyDescriptor | undefined;
}

/** By getter and by setter. */
export const installations = new WeakMap<object, Installation>();

export function register(installation: Installation): Installation {
  installations.set(installation.accessor.get, installation);
  installations.set(installation.accessor.set, installation);
  return installation;
}

export function finish(layered: Property<unknown>, place: Place): Stack {
  place.top = layered;
  const { wrappers = [] } = traitsOf(layered);
  return { layered, finished: wrappers.reduce((inner, wrap) => wrap(inner, place), layered) };
}

/** What assignment does: it runs the setter, or masks a non-data descriptor. */
export function assignerOf(source: Property<unknown>): Property<unknown>['set'] {
  const { maskable, name } = traitsOf(source);
  if (source.fset || !maskable) return source.set;
  return (self, value) => mask(self, name!, value);
}

/** Prepares a descriptor's installation. Putting the accessor on a target is left to the caller. */
export function prepare(
  descriptor: Descriptor<unknown>,
  place: Place,
  adapt = (bound: Property<unknown>): Property<unknown> => bound,
): Installation {
  const stack = finish(adapt(bind(descriptor, place)), place);
  const get = stack.finished.get;
  const set = assignerOf(stack.finished);
  return register({
    place,
    descriptor: isBlueprint(descriptor) ? undefined : descriptor,
    current: () => stack,
    accessor: {
      get() {
        return get(this);
      },
      set(value) {
        set(this, value);
      },
    },
  });
}
