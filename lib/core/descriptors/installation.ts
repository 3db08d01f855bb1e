// An installation ties a Property to the native accessor that runs it. It is found again by the
// accessor's functions, because a standard decorator knows those but not their holder.

import { context, untrack } from '../state/context.js';
import { bind, isBlueprint } from './bind.js';
import { mask } from './mask.js';
import { derive, type Property, traitsOf } from './property.js';
import type { Descriptor, Write } from './protocol.js';
import type { InnerSite } from './site.js';

export interface Accessor {
  get(this: object): unknown;
  set(this: object, value: unknown): void;
}

/** The behaviour of an attribute at one moment. */
export interface Stack {
  /** Its layers alone: the base for further ones. */
  readonly layered: Property<unknown>;
  /** With its wrappers: what reads and writes run. */
  readonly effective: Property<unknown>;
  /** The setter inside that of `effective`, for when there is no consumer to hide the write from. */
  readonly innerSet?: Write | undefined;
}

export interface Installation {
  readonly site: InnerSite;
  readonly accessor: Accessor;
  /** The user's own object, where the installation runs just that. */
  readonly descriptor?: Descriptor<unknown> | undefined;
  /** `holder` is where the caller found the accessor. */
  current(holder?: object): Stack;
  /** For a removable installation, the own property that its removal would leave. */
  displaced?(): PropertyDescriptor | undefined;
}

/** Each installation, under both the getter and the setter of its accessor. */
export const installations = new WeakMap<object, Installation>();

/** Marks a getter for other copies of the library, which cannot see this one's installations. */
export const BRAND = /* @__PURE__ */ Symbol.for('descry');

export function register(installation: Installation): Installation {
  Reflect.set(installation.accessor.get, BRAND, true);
  installations.set(installation.accessor.get, installation);
  installations.set(installation.accessor.set, installation);
  return installation;
}

/** Puts the wrappers around a stack of layers, and tells the site of the result. */
export function applyWrappers(layered: Property<unknown>, site: InnerSite): Stack {
  site.top = layered;
  const { wrappers = [], storage } = traitsOf(layered);
  const wrapped = wrappers.reduce((inner, wrap) => wrap(inner, site), layered);
  const { fset, fdel } = wrapped;
  // What the layers of a write read is nobody's dependency.
  const effective = derive(wrapped, {
    set: fset && (fset === storage?.write ? fset : (self, value) => untrack(fset, self, value)),
    delete: fdel && (self => untrack(fdel, self)),
  });
  return { layered, effective: (site.effective = effective), innerSet: fset };
}

/** What assignment does: it runs the setter, or masks a non-data descriptor. */
export function assignerOf(descriptor: Property<unknown>): Property<unknown>['set'] {
  const { maskable, name } = traitsOf(descriptor);
  if (descriptor.fset || !maskable) return descriptor.set;
  return (self, value) => mask(self, name!, value);
}

/** Prepares a descriptor's installation. Putting the accessor on a target is left to the caller. */
export function prepare(
  descriptor: Descriptor<unknown>,
  site: InnerSite,
  adapt = (bound: Property<unknown>): Property<unknown> => bound,
): Installation {
  const stack = applyWrappers(adapt(bind(descriptor, site)), site);
  const get = stack.effective.get;
  const set = assignerOf(stack.effective);
  const { innerSet = set } = stack;
  // An engine treats a closure's own variable as a constant, and a module's not always.
  const state = context;
  return register({
    site,
    descriptor: isBlueprint(descriptor) ? undefined : descriptor,
    current: () => stack,
    accessor: {
      get() {
        return get(this);
      },
      set(value) {
        if (state.consumer === undefined) innerSet(this, value);
        else set(this, value);
      },
    },
  });
}
