// The derivation of `cached` and `masking`. Its dependencies are a fixed list, not what it reads.

import { Derivation, derivationsNamed } from '../derived/derivation.js';
import { EMPTY, isValue, type Result } from '../derived/result.js';
import { hidesAttribute } from '../descriptors/lookup.js';
import { perClass } from '../descriptors/per-class.js';
import type { InnerSite } from '../descriptors/site.js';
import type { Traits } from '../descriptors/traits.js';
import { fieldStorageOf } from '../fields/field-storage.js';
import { requireObservable } from '../observers/observable.js';
import { trackCurrentValue } from '../observers/tracked-accessor.js';
import { isInvalidatedSince } from '../reactivity/invalidation.js';
import { peek } from '../reactivity/silent-reads.js';
import { computeForCache } from '../state/compute-for-cache.js';
import { context, enableTracking } from '../state/context.js';
import { isCustomised } from '../state/revision.js';
import { ANY_VALUE, isUnchanged } from '../state/source.js';
import type { Key } from '../support/keys.js';
import { isPromise, isPrototype, ownMember, parentOf } from '../support/objects.js';
import { label } from '../support/wording.js';

/** Makes the consumer depend on one attribute of `self`. */
type TrackDependency = (self: object) => void;

export class Cache extends Derivation {
  readonly dependsOn: readonly Key[];
  /** With `dependsOn`, the traits that make the attribute derived, so that it can be observed. */
  readonly derivedTraits: Traits;
  readonly #get: (self: object) => unknown;
  readonly #classTrackers = perClass(prototype => this.#findTrackers(prototype));

  constructor(site: InnerSite, get: (self: object) => unknown, dependsOn: readonly Key[]) {
    super(
      site,
      { compute: () => this.#compute(context.consumer as Result), equals: undefined },
      false,
    );
    if (dependsOn.length > 0) enableTracking();
    this.dependsOn = dependsOn;
    this.derivedTraits = dependsOn.length > 0 ? { derivedGetter: this.get } : {};
    this.#get = get;
  }

  /** Makes the consumer depend on all that `dependsOn` names. */
  trackDependencies(self: object): void {
    for (const track of this.#trackersFor(self)) track(self);
  }

  /** Resets the cache if it still holds `value`, a promise that has been rejected. */
  protected discard(self: object, value: unknown): void {
    if (this.resultOf(self).value === value) this.reset(self);
  }

  #compute(result: Result): unknown {
    const self = result.owner;
    if (isPrototype(self)) return this.#get.call(undefined, self);
    const trackers = this.#trackersFor(self);
    const { latest } = result.cell;
    try {
      const shared = latest && latest !== result ? sharedValue(latest, self) : EMPTY;
      return shared === EMPTY ? this.#make(result) : shared;
    } finally {
      for (const track of trackers) track(self);
    }
  }

  #make(result: Result): unknown {
    const self = result.owner;
    const value = computeForCache(self, this.#get, () => {
      if (result.value === value) result.set(EMPTY);
    });
    if (isPromise(value)) value.then(undefined, () => this.discard(self, value));
    return value;
  }

  #trackersFor(self: object): TrackDependency[] {
    const parent = parentOf(self);
    const isOrdinary =
      parent &&
      !isCustomised(parent) &&
      !this.dependsOn.some(name => hidesAttribute(ownMember(self, name)));
    return isOrdinary ? this.#classTrackers(parent) : this.#findTrackers(self);
  }

  /**
   * One function for each source to track. A name in `dependsOn` may be another cache, and its own
   * `dependsOn` is then followed without running its getter. Overridden caches add their names too.
   */
  #findTrackers(self: object): TrackDependency[] {
    const levels = derivationsNamed(self, this.name);
    const beneath = levels.slice(levels.indexOf(this) + 1);
    const names = new Set([this, ...beneath].flatMap(namesOf));
    const trackers: TrackDependency[] = [];
    const dependant = label(self, this.name);
    for (const name of names) {
      const derivations = derivationsNamed(self, name);
      for (const further of derivations.flatMap(namesOf)) names.add(further);
      for (const level of derivations) trackers.push(trackerOf(level));
      if (derivations.length > 0) continue;
      const fact = `is neither observable nor cached, so ${dependant} cannot depend on it`;
      const { effective, traits } = requireObservable(self, name, fact);
      const { read, source } = traits.observable!;
      const field = fieldStorageOf(traits);
      trackers.push(object => {
        // Track the field without running its factory, which the getter did not need.
        if (field?.needsFactory(object)) return trackCurrentValue(field.source, object);
        peek(effective.fget ?? read, object);
        if (source && !effective.fget) trackCurrentValue(source, object);
      });
    }
    return [...trackers, ...beneath.filter(level => !(level instanceof Cache)).map(trackerOf)];
  }
}

function namesOf(level: Derivation): readonly Key[] {
  return level instanceof Cache ? level.dependsOn : [];
}

function trackerOf(level: Derivation): TrackDependency {
  if (!(level instanceof Cache)) return self => peek(level.get, self);
  return self => {
    // Read the cell, so that a reactive Proxy notices when it is reset.
    level.cellOf(self);
    context.consumer!.track(level.source, self, ANY_VALUE);
  };
}

/**
 * The value that was cached through another Proxy or copy of the object, if its dependencies have
 * the same values on `self`. Otherwise `EMPTY`.
 */
function sharedValue({ owner, value, dependencies }: Result, self: object): unknown {
  const fits = dependencies.every(({ source, object, seen, checkedAt, result }) => {
    const mine = object === owner ? self : object;
    if (source.invalidatedAt > checkedAt && isInvalidatedSince(checkedAt, source, mine))
      return false;
    return !result && isUnchanged({ source, object: mine, result, seen });
  });
  return fits && isValue(value) ? value : EMPTY;
}
