// Takes a member's initializer from the compiler, and writes it through the descriptor.

import { specialize } from '../core/codegen.js';
import { type Accessor, assignerOf, type Installation } from '../core/installation.js';
import { writeInitial } from '../core/place.js';
import { derive, type Property, traitsOf } from '../core/property.js';
import type { Key, Write } from '../core/protocol.js';
import { findHome, moveIn } from './home.js';

/** Gives the function that writes the member's initializer, unless that is `undefined`. */
export function initializerWriter({ place, current }: Installation): Write {
  const { name } = place;
  const { finished } = current();
  const set = assignerOf(finished);
  // To mark a value as initial costs more than to store it, and only a layer would read the mark.
  const isBare = set === traitsOf(finished).storage?.property?.fset;
  return (self, value) => {
    if (value === undefined) return;
    if (isBare) set(self, value);
    else writeInitial(set, self, name, value);
  };
}

/** When a compiler runs added initializers: after the member's storage exists, or before (swc). */
interface Timing {
  known: 'after' | 'before' | undefined;
}

interface StandardStart {
  readonly initializer: (this: object) => void;
  readonly init: (this: object, value: unknown) => unknown;
}

/**
 * The value is taken from the compiler's storage, once every decorator's `init` has had its say. If
 * the first instance shows that this storage comes too late, `init` takes the value from then on.
 */
export function standardStart(installation: Installation, native: Accessor): StandardStart {
  const write = initializerWriter(installation);
  const timing: Timing = { known: undefined };
  let firstValue: unknown;

  const meetFirst = (self: object): void => {
    const home = findHome(self, installation);
    if (home) moveIn(home.holder, installation);
    const value = firstValue;
    firstValue = undefined;
    try {
      native.get.call(self);
      timing.known = 'after';
    } catch {
      timing.known = 'before';
    }
    if (timing.known === 'before') write(self, value);
  };

  return {
    initializer: specialize(installation.place, fromStorage, timing, meetFirst, native, write),
    init(value) {
      if (timing.known === 'before') return write(this, value);
      if (!timing.known) firstValue = value;
      return value;
    },
  };
}

/** A template for `specialize`. */
function fromStorage(
  timing: Timing,
  meetFirst: (self: object) => void,
  native: Accessor,
  write: Write,
): (this: object) => void {
  return function () {
    if (timing.known === undefined) meetFirst(this);
    const value = timing.known === 'after' ? native.get.call(this) : undefined;
    if (value === undefined) return;
    native.set.call(this, undefined);
    write(this, value);
  };
}

/** The value in a legacy `accessor`'s own storage. That does not exist in a base's constructor. */
export function fetchInitializer(native: Accessor, self: object): unknown {
  try {
    return native.get.call(self);
  } catch {
    return undefined;
  }
}

/** Writes a legacy `accessor`'s initializer at first use, unless storage takes it as a default. */
export function withLateStart(
  base: Property<unknown>,
  name: Key,
  native: Accessor,
): Property<unknown> {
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
