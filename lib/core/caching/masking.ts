import { decoratorCall, misplacedError } from '../decorators/dialects.js';
import { EMPTY, isValue } from '../derived/result.js';
import { asBlueprint } from '../descriptors/bind.js';
import { type Accessor, register } from '../descriptors/installation.js';
import { findAttribute } from '../descriptors/lookup.js';
import { mask } from '../descriptors/mask.js';
import { Property } from '../descriptors/property.js';
import type { Descriptor } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';
import { unwrapView } from '../descriptors/views.js';
import { lockedError } from '../errors/attribute-error.js';
import { context, runTrackedBy, untrack } from '../state/context.js';
import { onRollback, record, recordOwn } from '../state/rollback.js';
import { markWritten } from '../state/source.js';
import { assertFunction } from '../support/arguments.js';
import { isPrototype, ownMember, parentOf } from '../support/objects.js';
import { Cache } from './cache.js';
import { type CachedOptions, checkedCachedOptions } from './cached.js';

/**
 * An attribute that is computed once and then masks itself with an own property, so that later
 * reads are plain loads. It can be assigned, and `del` or `delete` resets it.
 *
 * @example
 * ```ts
 * class Report { @attribute(masking(() => 'Untitled')) accessor title!: string; }
 * const report = new Report();
 * console.log(report.title, Object.hasOwn(report, 'title')); // logs Untitled true
 * ```
 */
export function masking<T, Self = object>(
  get: (self: Self) => T,
  options?: CachedOptions,
): Descriptor<T, Self>;
export function masking(...args: unknown[]): Descriptor<unknown> {
  const call = decoratorCall(args);
  if (call) throw misplacedError('@masking', call, 'use @cached, or @attribute(masking(get))');
  const [get, options = {}] = args;
  assertFunction('masking()', get);
  const { dependsOn = [], doc } = checkedCachedOptions('masking()', options);
  return asBlueprint({}, site => {
    const cache = new MaskingCache(site, get as (self: object) => unknown, dependsOn);
    const parts = { get: cache.read, set: cache.assign, delete: cache.remove, doc };
    return new Property(parts, { ...cache.traits, ...cache.derivedTraits, maskable: true });
  });
}

/**
 * A cache that masks itself with an own property, unless that would bypass a layer or an override.
 * A data property cannot notice that a dependency has changed, so with `dependsOn` the mask is an
 * accessor.
 */
class MaskingCache extends Cache {
  readonly #site: InnerSite;
  /**
   * The cells of masked objects. If such an object has no mask, the user has removed it with
   * `delete`.
   */
  readonly #masked = new WeakSet<object>();
  #accessor: Accessor | undefined;

  constructor(site: InnerSite, get: (self: object) => unknown, dependsOn: Cache['dependsOn']) {
    super(site, get, dependsOn);
    this.#site = site;
  }

  readonly read = (receiver: object): unknown => {
    const self = unwrapView(receiver);
    if (!Object.hasOwn(self, this.name) && this.#masked.has(this.cellOf(self)!)) this.reset(self);
    const value = this.get(self);
    if (!this.#canMask(self) || !this.#mask(self, value)) return value;
    const result = this.resultOf(self);
    this.#masked.add(result.cell);
    // If a rollback drops the result, the mask goes with it.
    onRollback(() => isValue(result.value) || this.#hasOther(self, value) || this.#unmask(self));
    return value;
  };

  readonly assign = (self: object, value: unknown): void => {
    if (!Object.isExtensible(self) && Object.isFrozen(self)) throw lockedError(self, this.name);
    // An assigned value lasts until a dependency changes, but only if the getter has run on this
    // object.
    const lastsUntilChange = this.dependsOn.length > 0 && !!this.cellOf(self);
    if (!lastsUntilChange && this.#canMask(self)) return mask(self, this.name, value, false);
    this.#setResult(self, value, lastsUntilChange);
  };

  readonly remove = (self: object): void => this.reset(self);

  override forget(self: object): void {
    this.#unmask(self);
    super.forget(self);
  }

  protected override discard(self: object, value: unknown): void {
    if (!this.#hasOther(self, value)) super.discard(self, value);
  }

  /** Whether the attribute is masked by a value other than `value`. */
  #hasOther(self: object, value: unknown): boolean {
    const own = ownMember(self, this.name)?.own;
    return !!own && 'value' in own && !Object.is(own.value, value);
  }

  #setResult(self: object, value: unknown, lastsUntilChange: boolean): void {
    const result = this.resultOf(self);
    const set = (_: object, next: unknown): void => {
      result.set(next);
      markWritten(this.source, self);
    };
    record(self, set, untrack(() => result.isUpToDate()) ? result.value : EMPTY);
    if (lastsUntilChange) {
      // Track the dependencies as they are now, so that their next change drops the value.
      result.trackedCount = 0;
      runTrackedBy(result, context.effect, object => this.trackDependencies(object), self);
      result.dropUnusedDependencies();
    }
    result.cell.latest = result;
    result.cell.others = undefined;
    set(self, value);
  }

  #mask(self: object, value: unknown): boolean {
    const own =
      this.dependsOn.length > 0 ? (this.#accessor ??= this.#install()) : { value, writable: true };
    try {
      return Reflect.defineProperty(self, this.name, { ...own, configurable: true });
    } catch {
      // A Proxy may forbid it, as an Immer draft does.
      return false;
    }
  }

  #unmask(self: object): void {
    this.#masked.delete(this.cellOf(self)!);
    const own = ownMember(self, this.name)?.own;
    const isMask = own && ('value' in own || own.get === this.#accessor?.get);
    if (!isMask || !this.#isOutermost(self)) return;
    recordOwn(self, this.name);
    Reflect.deleteProperty(self, this.name);
  }

  /**
   * Makes the accessor that serves as a mask. It is registered so that look-ups treat it as the
   * class's attribute, and copies leave it out.
   */
  #install(): Accessor {
    const { get, assign } = this;
    const site = this.#site;
    return register({
      site,
      current: () => ({ layered: site.top!, effective: site.effective! }),
      displaced: () => undefined,
      accessor: {
        get() {
          return get(this);
        },
        set(value) {
          assign(this, value);
        },
      },
    }).accessor;
  }

  /**
   * Only an instance can be masked. The subclasses of a class or prototype would inherit its mask.
   */
  #canMask(self: object): boolean {
    const isSingle = typeof self !== 'function' && !isPrototype(self);
    const isFree = Object.isExtensible(self) && !Object.hasOwn(self, this.name);
    return isSingle && isFree && this.#isOutermost(self);
  }

  /** Whether no override or layer stands between the instance and this descriptor. */
  #isOutermost(self: object): boolean {
    const outer = findAttribute(parentOf(self), this.name);
    return (
      outer?.layered.fget === this.read &&
      outer.layered.fset === this.assign &&
      !outer.traits.wrappers
    );
  }
}
