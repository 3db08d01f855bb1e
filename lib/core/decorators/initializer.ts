// Takes a member's initializer from the compiler, and writes it through the descriptor.

import { specialize } from '../codegen.js';
import { type Accessor, assignerOf, type Installation } from '../descriptors/installation.js';
import { derive, type Property, traitsOf } from '../descriptors/property.js';
import type { Write } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';
import { writeInitial } from '../state/initial-write.js';
import { recordNew } from '../state/rollback.js';
import type { Key } from '../support/keys.js';
import { findDecorated, noteHolder } from './holder.js';
import moveInitializer, { type Timing } from './move-initializer.template.js';

/**
 * The sites of `accessor` members under standard decorators, numbered in the order of their declaration.
 * Only these call `onInitialized`.
 */
export const standardSites = new WeakMap<InnerSite, number>();
let siteCount = 0;

/**
 * Returns a setter for the initial value. It skips `undefined`, and a value that a subclass's
 * default replaces.
 */
export function initializerWriter(installation: Installation): Write {
  const { site } = installation;
  const { layered, effective } = installation.current();
  const { storage } = traitsOf(effective);
  const set = assignerOf(effective);
  // Wrappers let an initial value pass. So with no layer in the way it can be stored at once, which
  // saves marking it as initial.
  const store = layered.fset === storage?.write ? layered.fset : undefined;
  return (self, value) => {
    if (value === undefined || storage?.overridesInitializer?.(self, site)) return;
    if (store) store(self, value);
    else writeInitial(set, self, site.name, value);
  };
}

/**
 * What a standard decorator returns for an `accessor`. The initializer's value is normally moved
 * out of the compiler's storage by `addInitializer`, after every decorator's `init` has changed it.
 * But swc runs that callback before the storage exists. The first instance shows which order
 * applies, and under swc `init` writes the value from then on.
 */
export function standardAccessor(
  installation: Installation,
  native: Accessor,
  context: DecoratorContext,
  write: Write,
): ClassAccessorDecoratorResult<object, unknown> {
  const { site } = installation;
  const timing: Timing = { isAfter: undefined };
  let firstValue: unknown;

  const onFirstInstance = (self: object): void => {
    const member = findDecorated(self, installation);
    if (member) noteHolder(member.holder, installation);
    const value = firstValue;
    firstValue = undefined;
    try {
      native.get.call(self);
      timing.isAfter = true;
    } catch {
      timing.isAfter = false;
    }
    if (!timing.isAfter) write(self, value);
  };

  standardSites.set(site, siteCount++);
  const parts = { site, timing, onFirstInstance, native, write, recordNew };
  context.addInitializer(specialize(undefined, moveInitializer, parts) as () => void);
  return {
    ...installation.accessor,
    init(value) {
      if (timing.isAfter === undefined) firstValue = value;
      if (timing.isAfter !== false) return value;
      write(this, value);
      return site.initializer ? value : undefined;
    },
  };
}

/**
 * The value in the compiler's storage, or `undefined` while a base's constructor runs and there is
 * none yet.
 */
export function fetchInitializer(native: Accessor, self: object): unknown {
  try {
    return native.get.call(self);
  } catch {
    return undefined;
  }
}

/**
 * A legacy decorator cannot run code during construction. So this writes the initializer at the
 * attribute's first use. A field needs no such help: it treats the initializer as its default.
 */
export function withLazyInitializer(
  base: Property<unknown>,
  name: Key,
  native: Accessor,
): Property<unknown> {
  if (traitsOf(base).storage) return base;
  const assign = assignerOf(base);
  const writeInitializer = (self: object): boolean => {
    const value = fetchInitializer(native, self);
    if (value === undefined) return false;
    native.set.call(self, undefined);
    writeInitial(assign, self, name, value);
    return true;
  };
  const { fget, fset, fdel } = base;
  return derive(base, {
    // With no setter, the initializer has just masked the descriptor.
    get: fget && (self => (writeInitializer(self) && !fset ? Reflect.get(self, name) : fget(self))),
    set: fset && ((self, value) => (writeInitializer(self), fset(self, value))),
    delete: fdel && (self => (writeInitializer(self), fdel(self))),
  });
}
