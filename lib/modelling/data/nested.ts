import type { Layer, Site } from '../../core/descriptors/protocol.js';
import {
  isSecret,
  refuse,
  REFUSED,
  type Refused,
  refuseValue,
  takeRefusal,
} from '../../core/fields/refusal.js';
import { onWrite } from '../../core/fields/write-step.js';
import { recordOwn } from '../../core/state/rollback.js';
import { assertArgument, assertFunction } from '../../core/support/arguments.js';
import { isClass, isObject, isPlainObject, parentOf } from '../../core/support/objects.js';
import { className, describe } from '../../core/support/wording.js';
import { level } from '../plan/level.js';
import { rawIssuesIn, refuseNested, withoutName } from '../plan/raw-issues.js';
import { keepTag, keptTag, TAG, type Tag } from '../plan/tags.js';
import { Builder } from '../transfer/builder.js';
import { exposeCycles } from '../transfer/cycles.js';
import type { Nesting } from '../transfer/matching.js';
import { placeOf } from '../transfer/place.js';
import { type Data, savedData } from '../transfer/snapshot.js';
import { listed } from './one-of.js';

/** A class, or a function that gives one which is not defined yet. */
export type ClassOrThunk<Instance> = (new () => Instance) | (() => new () => Instance);

type InstanceOf<Given> = Given extends ClassOrThunk<infer Instance> ? Instance : never;

/** Causes a compile error unless a member of type `T` can hold an `Instance`. */
type Holding<T, Instance> = [Instance] extends [T]
  ? unknown
  : { readonly 'must fit the member': T };

type Class = new () => object;

declare module '../../core/descriptors/meaning.js' {
  interface Meanings {
    nested: { readonly choice: Choice };
  }
}

/**
 * A layer for a field that holds another model. An instance is stored as it is. A plain object is
 * turned into one, as by `create`.
 *
 * @example
 * ```ts
 * class Address { @field() accessor city = ''; }
 * class User { @field(nested(Address)) accessor home!: Address; }
 * console.log(create(User, { home: { city: 'Oslo' } }).home instanceof Address); // logs true
 * ```
 */
export function nested<Instance extends object, T = Instance, Self = object>(
  type: ClassOrThunk<Instance> & NoInfer<Holding<T, Instance>>,
): Layer<T, Self>;
/**
 * `nested` for one of several classes. The value's property `key` is a tag that chooses the class
 * from `table`.
 */
export function nested<
  Table extends Record<string, ClassOrThunk<object>>,
  T = InstanceOf<Table[keyof Table]>,
  Self = object,
>(key: string, table: Table & NoInfer<Holding<T, InstanceOf<Table[keyof Table]>>>): Layer<T, Self>;
export function nested(first: unknown, table?: unknown): Layer<unknown> {
  const choice = typeof first === 'string' ? byTag(first, table) : single(first);
  return onWrite<unknown, object>(
    'nested(...)',
    site => (value, self) => {
      if (!choice.isData(value)) return checkInstance(choice, value, self, site);
      try {
        const place = placeOf(self, site);
        const updated = place?.update.updateModel(place, value, choice);
        if (isObject(updated)) choice.takeTag?.(updated, value);
        const filled = updated ?? choice.build(value, self, site);
        return filled === REFUSED ? refuseNested(self, site, takeRefusal()) : filled;
      } catch (error) {
        return refuseNested(
          self,
          site,
          withoutName(site.name, rawIssuesIn(error, self, site.name)),
        );
      }
    },
    { kind: 'nested', choice },
    () => ({ save: choice.save, holdsModels: true, converts: true }),
  );
}

/** How `nested` finds the class for a value: there is only one, or a tag chooses it. */
export interface Choice extends Nesting {
  /** The classes by their tags. Where `key` is absent, there is just one, under an empty tag. */
  readonly builders: ReadonlyMap<string, () => Builder>;
  accepts(value: unknown): boolean;
  /** Whether the value is a plain object from which to make an instance. */
  isData(value: unknown): value is Data;
  /** The names of the classes, for an error message. */
  kind(): string;
  build(data: Data, self: object, site: Site): object | Refused;
  /** Gives a model that was updated in place the tag of its data. */
  takeTag?(model: object, data: Data): void;
}

function checkInstance(choice: Choice, value: unknown, self: object, site: Site): unknown {
  if (choice.accepts(value)) return value;
  return refuseValue(
    self,
    site,
    `must be a plain object or an instance of ${choice.kind()}`,
    value,
  );
}

function single(given: unknown): Choice {
  const builder = resolver(given);
  const type = (): Class => builder().type;
  const accepts = (value: unknown): value is object => value instanceof type();
  return {
    builders: new Map([['', builder]]),
    accepts,
    fits: accepts,
    isData: (value): value is Data => builder().steps.isData(value),
    kind: () => className(type()) || 'its class',
    build: data => builder().build(data, level.ignoresUnknown, undefined, false),
    save: value =>
      !hasToJson(value) && value instanceof type()
        ? { toJSON: (key?: unknown) => exposeCycles(value, savedData(value), key) }
        : value,
  };
}

function byTag(key: string, table: unknown): Choice {
  assertArgument(
    isPlainObject(table) && Object.keys(table).length > 0,
    'nested()',
    'a table of classes',
    table,
  );
  const types = new Map(Object.entries(table).map(([tag, given]) => [tag, resolver(given)]));
  const all = (): Class[] => [...types.values()].map(builder => builder().type);

  /**
   * The tag that the value was loaded with. Otherwise the default: the first tag in the table for its class, or
   * for its nearest listed base.
   */
  const tagOf = (value: object): Tag | undefined => {
    const kept = keptTag(value);
    const keptType = kept === undefined ? undefined : types.get(String(kept))?.().type;
    for (let link = parentOf(value); link; link = parentOf(link)) {
      if (keptType?.prototype === link) return kept;
      for (const [tag, builder] of types) if (builder().type.prototype === link) return tag;
    }
    return undefined;
  };

  /** The tags that are known to be the default of their class, and so need not be kept. */
  const defaultTags = new Set<Tag>();
  const buildAs = (tag: Tag, builder: Builder, data: Data): object | Refused => {
    const built = builder.build(data, level.ignoresUnknown, key, false);
    if (built === REFUSED || defaultTags.has(tag)) return built;
    if (tagOf(built) === tag) defaultTags.add(tag);
    else keepTag(built, key, tag);
    return built;
  };

  const accepts = (value: unknown): boolean =>
    isObject(value) &&
    parentOf(value) !== Object.prototype &&
    all().some(type => value instanceof type);
  const tagIn = (data: Data): unknown => (Object.hasOwn(data, key) ? data[key] : undefined);
  const builderFor = (tag: unknown): Builder | undefined =>
    typeof tag === 'string' || typeof tag === 'number' ? types.get(String(tag))?.() : undefined;
  return {
    key,
    builders: types,
    accepts,
    fits: (value, data): value is object =>
      accepts(value) &&
      (tagIn(data) === undefined ||
        builderFor(tagIn(data))?.type === builderFor(tagOf(value as object))?.type),
    takeTag(model, data) {
      const tag = tagIn(data);
      if (tag === undefined || tag === tagOf(model)) return;
      recordOwn(model, TAG);
      keepTag(model, key, tag as Tag);
    },
    isData: (value): value is Data => isPlainObject(value) && !accepts(value),
    kind: () => [...new Set(all().map(className))].join(' or '),
    build(data, self, site) {
      const tag = tagIn(data);
      const builder = builderFor(tag);
      if (builder) return buildAs(tag as Tag, builder, data);
      const got = isSecret(self, site) ? undefined : describe(tag);
      const rawIssue = {
        attribute: key,
        message: `must be one of ${listed([...types.keys()])}`,
        got,
      };
      return refuse([rawIssue]);
    },
    // The tag is added where the class does not save it, so that the data can be loaded again.
    save(value) {
      const tag = isObject(value) ? tagOf(value) : undefined;
      if (tag === undefined) return value;
      const toJSON = (place?: unknown): unknown => {
        const data = hasToJson(value) ? value.toJSON() : savedData(value as object);
        if (!isPlainObject(data)) return data;
        return exposeCycles(
          value as object,
          data[key] === undefined ? { ...data, [key]: tag } : data,
          place,
        );
      };
      return { toJSON };
    },
  };
}

/**
 * Returns a function that gives the class's builder. `given` is the class, or an arrow function that is
 * called at first use.
 */
function resolver(given: unknown): () => Builder {
  assertFunction('nested()', given, 'a class, or a function that gives one');
  let builder: Builder | undefined;
  const resolve = (): Builder => {
    const found: unknown = isClass(given) ? given : (given as () => unknown)();
    assertArgument(isClass(found), 'nested()', 'a function that gives a class', found);
    return Builder.for(found, 'nested()');
  };
  return () => (builder ??= resolve());
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | undefined)?.toJSON === 'function';
}
