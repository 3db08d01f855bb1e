// The item layers: those given to `listOf`, `setOf` or `mapOf`, which every item passes through.

import { applyLayers } from '../../core/descriptors/layers.js';
import { Property, traitsOf } from '../../core/descriptors/property.js';
import type { Layer, Write } from '../../core/descriptors/protocol.js';
import { createSite, type InnerSite } from '../../core/descriptors/site.js';
import type { Storage } from '../../core/descriptors/traits.js';
import type { RawIssue } from '../../core/errors/validation-error.js';
import { label } from '../../core/support/wording.js';
import { assertNotTooDeep, endsTooDeep } from '../plan/depth-limit.js';
import { enterLevel, level } from '../plan/level.js';
import { nestedError, nestIssues, rawIssuesOfValue } from '../plan/raw-issues.js';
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
  readonly #set: Write;
  #received: unknown = NOTHING;

  constructor(site: InnerSite, layers: readonly Layer<unknown>[]) {
    const read = (): unknown => (this.#received === NOTHING ? undefined : this.#received);
    const write: Write = (_, value) => void (this.#received = value);
    const storage: Storage = { has: () => false, read, write };
    const end = new Property({ get: read, set: write }, { name: site.name, storage, isItem: true });
    const top = applyLayers(end, layers, createSite(site.name, site.holder));
    const { saveAs, save, copy } = traitsOf(top);
    this.site = site;
    this.save = saveAs ?? save;
    this.holdsCollections = !!copy;
    this.#set = top.set;
  }

  /** What the layers make of one item. */
  convert(self: object, item: unknown): unknown {
    const outer = this.#received;
    this.#received = NOTHING;
    try {
      this.#set(self, item);
      if (this.#received !== NOTHING) return this.#received;
    } finally {
      this.#received = outer;
    }
    const fact = 'has an item layer that passed nothing on. To refuse an item, throw';
    throw new TypeError(`${label(self, this.site.name)} ${fact}`);
  }

  /**
   * Converts several items, and throws one error for all that are refused. `keys` is for the
   * issues' paths: each item's key, or the first item's index. `convert`, if given, replaces the
   * method of that name.
   */
  convertAll(
    self: object,
    items: readonly unknown[],
    keys: readonly string[] | number,
    convert?: (item: unknown, index: number) => unknown,
  ): unknown[] {
    const { name } = this.site;
    const { depth, object, name: outerName } = level;
    const converted: unknown[] = [];
    let rawIssues: RawIssue[] | undefined;
    assertNotTooDeep(self, name);
    enterLevel(self);
    level.name = name;
    try {
      for (let i = 0; i < items.length; i++) {
        const item = items[i];
        try {
          converted.push(convert ? convert(item, i) : this.convert(self, item));
        } catch (error) {
          const key = typeof keys === 'number' ? keys + i : keys[i]!;
          (rawIssues ??= []).push(nestIssues(key, rawIssuesOfValue(error, self, name)));
          if (endsTooDeep(rawIssues)) break;
        }
      }
    } finally {
      level.depth = depth;
      level.object = object;
      level.name = outerName;
    }
    if (rawIssues) throw nestedError(self, this.site, rawIssues);
    return converted;
  }
}
