// The item layers: those given to `listOf`, `setOf` or `mapOf`, which every item passes through.

import { applyLayers } from '../../core/descriptors/layers.js';
import { Property, traitsOf } from '../../core/descriptors/property.js';
import type { Layer, Write } from '../../core/descriptors/protocol.js';
import { createSite, type InnerSite } from '../../core/descriptors/site.js';
import type { Storage, Traits } from '../../core/descriptors/traits.js';
import type { RawIssue } from '../../core/errors/validation-error.js';
import { REFUSED, type Refused, takeRefusal } from '../../core/fields/refusal.js';
import { label } from '../../core/support/wording.js';
import { assertNotTooDeep } from '../plan/depth-limit.js';
import { addIssue, mustStop } from '../plan/issue-limit.js';
import { enterLevel, level } from '../plan/level.js';
import { nestIssues, rawIssuesIn, refuseNested, withoutName } from '../plan/raw-issues.js';
import { type TrySet, trySetOf } from '../plan/setter-forms.js';
import type { Save } from '../plan/traits.js';

declare module '../../core/descriptors/traits.js' {
  interface Traits {
    /** The value is an item of a collection, and not that of an attribute. */
    readonly isItem?: boolean;
  }
}

const NOTHING = /* @__PURE__ */ Symbol();

/**
 * Runs ordinary layers on items. They are stacked on a descriptor that only remembers the value
 * which reaches it.
 */
export class ItemLayers {
  readonly site: InnerSite;
  readonly save: Save | undefined;
  /** Whether an item may be a live collection itself. */
  readonly holdsCollections: boolean;
  /** The whole stack of item layers, and its traits. */
  readonly top: Property<unknown>;
  readonly traits: Traits;

  #trySet: TrySet | undefined = undefined;
  #received: unknown = NOTHING;

  constructor(site: InnerSite, layers: readonly Layer<unknown>[]) {
    const read = (): unknown => (this.#received === NOTHING ? undefined : this.#received);
    const write: Write = (_, value) => void (this.#received = value);
    const storage: Storage = { has: () => false, read, write };
    const end = new Property({ get: read, set: write }, { name: site.name, storage, isItem: true });
    const top = applyLayers(end, layers, createSite(site.name, site.holder));
    const { saveAs, save, copy } = (this.traits = traitsOf(top));
    this.site = site;
    this.save = saveAs ?? save;
    this.holdsCollections = !!copy;

    this.top = top;
  }

  /** What the layers make of one item. It returns `REFUSED` only if `set` does. */
  convert(self: object, item: unknown, set: TrySet = this.top.set): unknown {
    const outer = this.#received;
    this.#received = NOTHING;
    try {
      if (set(self, item) === REFUSED) return REFUSED;
      if (this.#received !== NOTHING) return this.#received;
    } finally {
      this.#received = outer;
    }
    const fact = 'has an item layer that passed nothing on. To refuse an item, throw';
    throw new TypeError(`${label(self, this.site.name)} ${fact}`);
  }

  /**
   * Converts several items, or refuses them with the issues of all bad ones. `keys` is for the
   * issues' paths: each item's key, or the first item's index. `convert`, if given, replaces the
   * method of that name.
   */
  convertAll(
    self: object,
    items: readonly unknown[],
    keys: readonly string[] | number,
    convert?: (item: unknown, index: number) => unknown,
  ): unknown[] | Refused {
    const { name } = this.site;
    const { depth, issueCount, object, name: outerName } = level;
    const trySet = (this.#trySet ??= trySetOf(this.top.set));
    const converted: unknown[] = [];
    let rawIssues: RawIssue[] | undefined;
    assertNotTooDeep(self, name);
    enterLevel(self);
    level.name = name;
    try {
      for (let i = 0; i < items.length; i++) {
        let refusal: readonly RawIssue[] | undefined;
        try {
          const item = convert ? convert(items[i], i) : this.convert(self, items[i], trySet);
          if (item === REFUSED) refusal = takeRefusal();
          else converted.push(item);
        } catch (error) {
          refusal = rawIssuesIn(error, self, name);
        }
        if (refusal === undefined) continue;
        const key = typeof keys === 'number' ? keys + i : keys[i]!;
        addIssue((rawIssues ??= []), nestIssues(key, withoutName(name, refusal)));
        if (mustStop(rawIssues)) break;
      }
    } finally {
      level.depth = depth;
      level.issueCount = issueCount;
      level.object = object;
      level.name = outerName;
    }
    return rawIssues ? refuseNested(self, this.site, rawIssues) : converted;
  }
}
