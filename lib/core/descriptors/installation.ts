// An installation is one descriptor, installed as one native accessor. The library finds an
// installation by the accessor's getter or setter, because a standard decorator knows those
// functions but not the object that will hold them.

import { context, tracking, untrack } from '../state/context.js';
import { bind, isBlueprint } from './bind.js';
import { mask } from './mask.js';
import { derive, type Property, traitsOf } from './property.js';
import type { Descriptor, Write } from './protocol.js';
import type { InnerSite } from './site.js';

export interface Accessor {
  get(this: object): unknown;
  set(this: object, value: unknown): void;
}

/** What an attribute does at present. `extend` can change that later. */
export interface Behaviour {
  /** The descriptor with its layers, without wrappers. Further layers go on top of this. */
  readonly layered: Property<unknown>;
  /** The same with its wrappers (see `Traits.wrappers`). Reads and writes run this. */
  readonly effective: Property<unknown>;
  /**
   * `effective.set` without its `untrack`. It is faster, and correct while no consumer is running.
   */
  readonly innerSet?: Write | undefined;
}

export interface Installation {
  readonly site: InnerSite;
  readonly accessor: Accessor;
  /** The user's descriptor, for `descriptorOf`. Absent where the descriptor was a blueprint. */
  readonly descriptor?: Descriptor<unknown> | undefined;
  /** The present behaviour. `holder` is the object on which the caller found the accessor. */
  current(holder?: object): Behaviour;
  /** For an installation that can be undone: the own property that would take its place. */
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

/** Puts the wrappers around a stack of layers, and stores the result in the site too. */
export function applyWrappers(layered: Property<unknown>, site: InnerSite): Behaviour {
  site.top = layered;
  const { wrappers = [], storage } = traitsOf(layered);
  const wrapped = wrappers.reduce((inner, wrap) => wrap(inner, site), layered);
  const { fset, fdel } = wrapped;
  // If an effect writes the attribute, it must not come to depend on what the layers read.
  const effective = derive(wrapped, {
    set: fset && (fset === storage?.write ? fset : (self, value) => untrack(fset, self, value)),
    delete: fdel && (self => untrack(fdel, self)),
  });
  return { layered, effective: (site.effective = effective), innerSet: fset };
}

/** The function for assignment: the setter, or for a non-data descriptor one that masks it. */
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
  // V8 always treats a closure's variable as a constant, but an imported one only sometimes.
  const state = context;
  const tracks = tracking;
  return register({
    site,
    descriptor: isBlueprint(descriptor) ? undefined : descriptor,
    current: () => stack,
    accessor: {
      get() {
        return get(this);
      },
      set(value) {
        if (!tracks.isEnabled || state.consumer === undefined) innerSet(this, value);
        else set(this, value);
      },
    },
  });
}
