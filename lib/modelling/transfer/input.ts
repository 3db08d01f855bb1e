// The types of what `create`, `assign` and their like take, and the checks on it.

import { validationError } from '../../core/errors/validation-error.js';
import { assertOptions } from '../../core/support/arguments.js';
import { isPlainObject, isPromise } from '../../core/support/objects.js';
import { isInstance } from '../../core/support/realms.js';
import { describe } from '../../core/support/wording.js';
import { planOf } from '../plan/plan.js';
import { type Data, snapshotOf } from './snapshot.js';

/** Values for some of an object's members. */
export type Values<Self> = {
  readonly [Name in keyof Self]?: Self[Name];
};

/** Data for some of an object's members: plain objects for nested models, and text for dates. */
export type Input<Self> = {
  readonly [Name in keyof Self]?: Self[Name] | InputValue<Self[Name]>;
};

type InputValue<T> = T extends Date
  ? string
  : T extends readonly (infer Item)[]
    ? readonly (Item | InputValue<Item>)[]
    : T extends ReadonlyMap<string, infer Item>
      ? | ReadonlyMap<string, Item | InputValue<Item>>
        | { readonly [key: string]: Item | InputValue<Item> }
      : T extends ReadonlySet<infer Item>
        ? ReadonlySet<Item | InputValue<Item>> | readonly (Item | InputValue<Item>)[]
        : T extends (...args: never) => unknown
          ? never
          : T extends object
            ? Input<T>
            : never;

/** Input whose shape is not known until run time, such as parsed JSON. */
export type Unchecked<Data> = unknown extends Data
  ? Data
  : string extends keyof Data
    ? Data
    : never;

/** What `create`, `assign`, `replace`, `restore`, `issuesOf` and `schemaOf` accept. */
export interface LoadOptions {
  /**
   * What to do with keys that cannot be written, at every level. By default `'refuse'`. An
   * attribute that a class field hides is always refused.
   */
  readonly unknown?: 'refuse' | 'ignore' | undefined;
}

/** What `assign`, `restore` and `issuesOf` accept. */
export interface UpdateOptions extends LoadOptions {
  /** Whether to update nested models and live collections in place, and not replace them. */
  readonly deep?: boolean | undefined;
}

/** The options with which an object literal may have keys that the class lacks. */
export interface IgnoreUnknown extends LoadOptions {
  readonly unknown: 'ignore';
}

/** Checks the options, and returns whether they ask to ignore unknown keys. `allowsDeep` is for `UpdateOptions`. */
export function ignoresUnknown(where: string, options: unknown, allowsDeep?: boolean): boolean {
  // A number is the index that `map` and `reduce` pass to a callback.
  if (options === undefined || typeof options === 'number') return false;
  assertOptions(
    where,
    options,
    allowsDeep ? { unknown: 'string', deep: 'boolean' } : { unknown: 'string' },
  );
  const { unknown = 'refuse' } = options as LoadOptions;
  if (unknown === 'refuse' || unknown === 'ignore') return unknown === 'ignore';
  throw new TypeError(`${where} needs "refuse" or "ignore" as unknown (got ${describe(unknown)})`);
}

/**
 * The keys and values to load from `given`. For an instance with fields, those of its `toObject`.
 */
export function dataOf(subject: object, given: unknown): Data {
  const isPlain = isPlainObject(given);
  // Refuse arrays and Maps, whose entries are not attributes, and promises and dates, which would
  // load as `{}`.
  const isOpaque = !isPlain && (isPromise(given) || isInstance(given, Date));
  if (typeof given !== 'object' || given === null || Symbol.iterator in given || isOpaque) {
    throw validationError(subject, [
      { message: 'needs an object of values', got: describe(given) },
    ]);
  }
  const hasFields = !isPlain && planOf(given).assertOneCopy().readable.length > 0;
  return (hasFields ? snapshotOf(given) : given) as Data;
}
