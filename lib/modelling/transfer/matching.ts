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

/** Reads identifiers, as text that can be compared. The text is empty for no value. */
export interface Identity {
  of(model: object): string;
  /**
   * Calls `lookUp` with the identifier in `data`, or with `undefined` if that omits it, and returns the model
   * that it finds. `example` is any model of the class.
   */
  find(
    example: object,
    data: Data,
    lookUp: (id?: string) => object | undefined,
  ): object | undefined;
}

/** What matching needs of one `nested` layer. */
export interface Nesting {
  /** The key of the tag, if one chooses the class. */
  readonly key?: string;
  /** Whether `value` is a model that may stand here, and the data names no other class. */
  fits(value: unknown, data: Data): value is object;
  readonly save: Save;
}

const NO_IDENTITY: Identity = { of: () => '', find: (_, __, lookUp) => lookUp() };

function identityOf(model: object): Identity {
  const entry = planOf(model).entries.find(({ attribute }) => attribute.traits.identity);
  return entry?.attribute.traits.identity ?? NO_IDENTITY;
}

/** `model`, unless the data has another identifier. Data that `isPartial` may omit it. */
export function ifSameIdentifier(
  model: object,
  data: Data,
  isPartial: boolean,
): object | undefined {
  const identity = identityOf(model);
  const own = identity.of(model);
  return identity.find(model, data, (id = isPartial ? own : '') =>
    id === own ? model : undefined,
  );
}

/** The models of one class, by identifier. Those without one are in `byContent`, by their saved data. */
interface Group {
  readonly example: object;
  readonly identity: Identity;
  readonly byId: Map<string | undefined, object[]>;
  readonly byContent: Group['byId'];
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
      const lookUp = (id?: string): object | undefined =>
        (id ? byId.get(id) : byContent.size > 0 ? byContent.get(textOf(data)) : undefined)?.pop();
      const model = nesting.fits(example, data) && identity.find(example, data, lookUp);
      if (model) return model;
    }
    return undefined;
  }

  #index({ save }: Nesting): Group[] {
    const groups = new Map<unknown, Group>();
    // Backwards, so that `pop` gives equal models in their order.
    for (const model of this.#items.filter(isObject).reverse()) {
      const { identity, byId, byContent } = getOrCreate(groups, parentOf(model), () => ({
        example: model,
        identity: identityOf(model),
        byId: new Map(),
        byContent: new Map(),
      }));
      const id = identity.of(model);
      const key = id || textOf(save(model));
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
