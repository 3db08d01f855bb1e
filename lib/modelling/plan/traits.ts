// The traits and meanings that only models use. `core/descriptors/traits.ts` explains traits.

import type { Property } from '../../core/descriptors/property.js';
import type { Traits } from '../../core/descriptors/traits.js';
import type { RawIssue } from '../../core/errors/validation-error.js';

/** Turns a value into what saved data holds for it. */
export type Save = (value: unknown) => unknown;

/** Finds the abstract attributes that an object or its class has not supplied properly. */
export type CheckContracts = (self: object) => RawIssue[];

/** Whether the attribute's value is part of the tree: a nested model or a live collection, and not `transient`. */
export function isBranch({ holdsModels, copy, transient }: Traits): boolean {
  const isCollection = !!copy;
  return (!!holdsModels || isCollection) && !transient;
}

declare module '../../core/descriptors/traits.js' {
  interface Traits {
    /** Set by `alias`: the attribute's key in saved data. */
    readonly alias?: string;
    /** Set by `transient`: the attribute is left out of saved data. */
    readonly transient?: boolean;
    /** How `nested` or a collection layer saves its value. A value of another kind is unchanged. */
    readonly save?: Save;
    /** Set by `nested`, and by a collection layer that has `nested` among its item layers. */
    readonly holdsModels?: boolean;
    /** Set by `saveAs`. It is used in place of `save`. */
    readonly saveAs?: Save;
    /** Copies a live collection for `owner`, since two objects must not share one. */
    readonly copy?: (value: unknown, owner: object) => unknown;
    /** Makes an ordinary collection, such as that of a deep copy, a live one of `owner`. */
    readonly revive?: (value: unknown, owner: object) => unknown;
    /** Set by `abstractAttribute`, so that only a program which uses that bundles this code. */
    readonly checkContracts?: CheckContracts;
  }
}

declare module '../../core/descriptors/meaning.js' {
  interface Meanings {
    oneOf: { readonly members: readonly unknown[] };
    date: object;
    /** For `nullable` and `optional`: `absent` goes straight to `base`. */
    bypass: { readonly absent: null | undefined; readonly base: Property<unknown> };
    /** `items` is the stack of item layers. */
    collection: { readonly title: 'listOf' | 'setOf' | 'mapOf'; readonly items: Property<unknown> };
    saveAs: object;
  }
}
