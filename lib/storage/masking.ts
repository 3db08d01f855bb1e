import { demandFunction } from '../core/arguments.js';
import { locked } from '../core/attribute-error.js';
import { blueprint } from '../core/bind.js';
import { recordOwn } from '../core/journal.js';
import { findAttribute } from '../core/lookup.js';
import { mask } from '../core/mask.js';
import { isPrototype, ownMember, parentOf } from '../core/objects.js';
import { Property } from '../core/property.js';
import type { Descriptor } from '../core/protocol.js';
import { decoratorCall, misplaced } from '../decorators/dialects.js';
import { Cache } from './cache.js';
import { type CachedOptions, checkedOptions } from './cached.js';

/**
 * An attribute that is computed once and then masks itself with an own property, so that later
 * reads are plain loads. It can be assigned, and `del` or `delete` resets it.
 */
export function masking<T, Self = object>(
  get: (self: Self) => T,
  options?: CachedOptions,
): Descriptor<T, Self>;
export function masking(...args: unknown[]): Descriptor<unknown> {
  const call = decoratorCall(args);
  if (call) throw misplaced('@masking', call, 'use @cached, or @attribute(masking(get))');
  const [get, options = {}] = args;
  demandFunction('masking()', get);
  const { dependsOn = [], doc } = checkedOptions('masking()', options);
  return blueprint({}, place => {
    const cache = new MaskingCache(place, get as (self: object) => unknown, dependsOn);
    const parts = {
      get: cache.read,
      set: cache.assign,
      delete: (self: object) => cache.reset(self),
      doc,
    };
    return new Property(parts, { ...cache.traits, maskable: true });
  });
}

/** Keeps a result as an own property where that hides nothing but this descriptor. */
class MaskingCache extends Cache {
  readonly assign = (self: object, value: unknown): void => {
    if (!Object.isExtensible(self) && Object.isFrozen(self)) throw locked(self, this.name);
    this.keep(self, value);
  };

  override keep(self: object, value: unknown): void {
    // An own property of a class or prototype would be inherited, and must be one per class.
    const single = typeof self !== 'function' && !isPrototype(self);
    const free = Object.isExtensible(self) && !Object.hasOwn(self, this.name);
    if (single && free && this.#isOutermost(self)) mask(self, this.name, value, false);
    else super.keep(self, value);
  }

  protected override forget(self: object): void {
    super.forget(self);
    if (!this.#maskOn(self)) return;
    recordOwn(self, this.name);
    Reflect.deleteProperty(self, this.name);
  }

  protected override holds(self: object, value: unknown): boolean {
    return super.holds(self, value) || this.#maskOn(self)?.value === value;
  }

  #maskOn(self: object): PropertyDescriptor | undefined {
    const own = ownMember(self, this.name)?.own;
    return own && 'value' in own && this.#isOutermost(self) ? own : undefined;
  }

  /** Whether no override or layer stands between the instance and this descriptor. */
  #isOutermost(self: object): boolean {
    const outer = findAttribute(parentOf(self), this.name)?.finished;
    return outer?.fget === this.read && outer.fset === this.assign;
  }
}
