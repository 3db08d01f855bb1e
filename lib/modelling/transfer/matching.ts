// In a deep update: finds the present model to which some data belongs.

import { getOrCreate, isObject, isPlainObject, parentOf } from '../../core/support/objects.js';
import { planOf } from '../plan/plan.js';
import type { Save } from '../plan/traits.js';
import type { Data } from './snapshot.js';

declare module '../../core/descriptors/traits.js' {
  interface Traits {
    /** Set by `identifier`, so that only a program which uses that bundles this code. */
    readonly identity?: Identity;
  }
}

/** Compares identifiers. Where it finds a match, it may put the model's own identifier in `data`. */
export interface Identity {
  /** The model's identifier as text, or `undefined` if it has no value. */
  of(model: object): string | undefined;
  /** Whether `data` has the model's identifier. Data that `isPartial` may omit it. */
  matches(model: object, data: Data, isPartial: boolean): boolean;
  /** Removes from `byId` the model with the data's identifier, and returns it. `example` is any model of the class. */
  take(example: object, data: Data, byId: ModelsByText): object | undefined;
}

/** Models with the same text share a list. It is in reverse order, so that `pop` takes the earliest. */
export type ModelsByText = Map<string | undefined, object[]>;

/** What matching needs of one `nested` layer. */
export interface Nesting {
  /** The key of the tag, if one chooses the class. */
  readonly key?: string;
  /** Whether `value` is a model that may stand here, and the data names no other class. */
  fits(value: unknown, data: Data): value is object;
  readonly save: Save;
}

/** Present if the model's class has an `identifier`. */
export function identityOf(model: object): Identity | undefined {
  return planOf(model).entries.find(({ attribute }) => attribute.traits.identity)?.attribute.traits
    .identity;
}

/** The models of one class, by identifier. Those without one are in `byContent`, by their saved data. */
interface Group {
  readonly example: object;
  readonly identity: Identity | undefined;
  readonly byId: ModelsByText;
  readonly byContent: ModelsByText;
}

/** The items of a list or Set that the given items may match. Each is matched at most once. */
export class Candidates {
  readonly #items: readonly unknown[];
  #groups: Group[] | undefined;

  constructor(items: readonly unknown[]) {
    this.#items = items;
  }

  take(data: Data, nesting: Nesting): object | undefined {
    this.#groups ??= this.#index(nesting);
    for (const { example, identity, byId, byContent } of this.#groups) {
      if (!nesting.fits(example, data)) continue;
      const model =
        identity?.take(example, data, byId) ??
        (byContent.size > 0 && byContent.get(textOf(data))?.pop());
      if (model) return model;
    }
    return undefined;
  }

  #index({ save }: Nesting): Group[] {
    const groups = new Map<unknown, Group>();

    for (const model of this.#items.filter(isObject).reverse()) {
      const { identity, byId, byContent } = getOrCreate(groups, parentOf(model), () => ({
        example: model,
        identity: identityOf(model),
        byId: new Map(),
        byContent: new Map(),
      }));
      const id = identity?.of(model);
      const key = id ?? textOf(save(model));
      if (key) getOrCreate(id ? byId : byContent, key, () => []).push(model);
    }
    return [...groups.values()];
  }
}

/** The JSON of a value, with sorted keys. `undefined` if it has none. */
export function textOf(value: unknown): string | undefined {
  try {
    return JSON.stringify(value, (_, part: unknown) =>
      isPlainObject(part)
        ? Object.fromEntries(
            Object.keys(part)
              .sort()
              .map(key => [key, part[key]]),
          )
        : part,
    );
  } catch {
    return undefined;
  }
}
