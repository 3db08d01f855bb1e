// Writes the keys of some data to an object, and gathers all that is refused.

import { type RawIssue, validationError } from '../../core/errors/validation-error.js';
import { dryRun } from '../../core/fields/write-step.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { initialWrite, markInitial } from '../../core/state/initial-write.js';
import type { Key } from '../../core/support/keys.js';
import { enumerableKeys } from '../../core/support/objects.js';
import { endsTooDeep } from '../plan/depth-limit.js';
import { enterLevel, level } from '../plan/level.js';
import { PlanEntry } from '../plan/plan-entry.js';
import type { Plan } from '../plan/plan.js';
import { rawIssuesIn } from '../plan/raw-issues.js';
import {
  BAD_KEY_MESSAGES,
  type Destination,
  destinationOf,
  withSuggestion,
} from './destination.js';
import { isSavedAs } from './serializer.js';
import { type Data, isOwnData, savedValue } from './snapshot.js';

/**
 * How a load writes its values.
 *
 * - `create`: as initial values. A key whose value is `undefined` is skipped.
 * - `replace`: as initial values, `undefined` too.
 * - `assign`: as ordinary writes. A `readonly` attribute that would not change is skipped.
 * - `restore`: as ordinary writes, but it skips `undefined` and whatever would be saved the same.
 * - `dry-run`: as `assign`, but no hand-written setter runs. `issuesOf` uses this.
 */
export type Mode = 'create' | 'replace' | 'assign' | 'restore' | 'dry-run';

/**
 * How many unknown keys get a suggestion. Each takes a search, and an input may have any number of
 * them.
 */
const MAX_SUGGESTIONS = 10;

/** One load of data into one object. It must run inside a transaction. */
export class Load {
  readonly self: object;
  readonly plan: Plan;
  readonly data: Data;
  readonly mode: Mode;
  /** The issues of bad keys, then those of bad values. */
  rawIssues: RawIssue[] | undefined = undefined;
  /**
   * Writes that a rollback could not undo, such as those of a hand-written setter. They come last,
   * and get only a dry run if anything was refused. After `run`, it holds only those that were not
   * made.
   */
  deferred: [Destination, key: Key, value: unknown][] | undefined = undefined;
  /** Whether the object is known to have no class field. */
  hasNoClassFields = false;
  /** Makes the error for its issues. */
  makeError = validationError;
  readonly #tag: string | undefined;
  /** `self`, if the writes are initial values. */
  readonly #newObject: object | undefined;
  #badKeys: RawIssue[] | undefined = undefined;

  constructor(self: object, plan: Plan, data: Data, mode: Mode, tag?: string) {
    this.#tag = tag;
    this.#newObject = mode === 'create' || mode === 'replace' ? self : undefined;
    this.self = self;
    this.plan = plan;
    this.data = data;
    this.mode = mode;
  }

  /** Writes in the order of the data's keys. It is one function, to use one stack frame per level. */
  run(ignoreUnknown: boolean): void {
    const { plan, data } = this;
    const { depth, ignoresUnknown, object, name } = level;
    const { object: outerObject, name: outerName } = initialWrite;
    let expected = plan.entries[0];
    enterLevel(this.self);
    level.ignoresUnknown = ignoreUnknown;
    try {
      for (const key in data) {
        if (!Object.prototype.hasOwnProperty.call(data, key)) continue;
        const entry =
          expected !== undefined && expected.key === key ? expected : plan.byKey.get(key);
        if (entry !== undefined) expected = entry.next;
        const canUsePlan =
          entry?.set !== undefined &&
          ((this.hasNoClassFields && entry.field) || !Object.hasOwn(this.self, entry.name));
        if (canUsePlan) this.#write(entry, key, data[key]);
        else this.#writeUnplanned(entry?.name ?? key, key);
        if (this.rawIssues !== undefined && endsTooDeep(this.rawIssues)) return;
      }
      if (Object.getOwnPropertySymbols(data).length > 0) this.#writeSymbols();
      if (this.#badKeys !== undefined) this.rawIssues = this.#badKeys.concat(this.rawIssues ?? []);
      if (this.deferred !== undefined) this.#writeDeferred();
    } finally {
      level.depth = depth;
      level.ignoresUnknown = ignoresUnknown;
      level.object = object;
      level.name = name;
      markInitial(outerObject, outerName);
    }
  }

  /** Adds the issues in an error that arose from `name`. Any other error is thrown again. */
  refuse(error: unknown, name: Key, key: Key): void {
    for (const rawIssue of rawIssuesIn(error, this.self, name)) {
      (this.rawIssues ??= []).push(
        key !== name && rawIssue.attribute === name ? { ...rawIssue, key } : rawIssue,
      );
    }
  }

  /** Whether the data has a value under this key. */
  gives(key: Key): boolean {
    return Object.hasOwn(this.data, key) && this.data[key] !== undefined;
  }

  #write(to: Destination, key: Key, value: unknown): void {
    const { name } = to;
    if (this.mode === 'create' ? value === undefined : this.#shouldSkip(to, value)) return;
    // The data has both the name and the alias. That is an issue, unless this one is `undefined` or
    // the tag.
    if (key === to.key ? value === undefined && this.gives(name) : this.gives(to.key)) {
      if (value === undefined || key === this.#tag) return;
      const message = `is given twice, by its name and as ${String(to.key)}`;
      return void (this.#badKeys ??= []).push({ attribute: name, key, message });
    }
    if (!to.isReversible || (this.mode === 'dry-run' && hasNativeSetter(to))) {
      return void (this.deferred ??= []).push([to, key, value]);
    }
    markInitial(this.#newObject, name);
    level.name = name;
    try {
      to.set!(this.self, value);
    } catch (error) {
      this.refuse(error, name, key);
    }
  }

  /**
   * Handles a key for which the plan has no usable setter: an own property, a native accessor or a
   * mistake.
   */
  #writeUnplanned(name: Key, key: Key): void {
    const { self, plan, data } = this;
    const to = destinationOf(self, name);
    if (typeof to !== 'string') return this.#write(to, key, data[key]);
    if (
      to !== 'hidden' &&
      (level.ignoresUnknown || key === this.#tag || this.#listsAlready(name, data[key]))
    )
      return;
    const suggests = to === 'unknown' && (this.#badKeys?.length ?? 0) < MAX_SUGGESTIONS;
    const rawIssue = { attribute: name, key, message: BAD_KEY_MESSAGES[to] };
    (this.#badKeys ??= []).push(suggests ? withSuggestion(self, plan, rawIssue) : rawIssue);
  }

  #writeSymbols(): void {
    for (const key of enumerableKeys(this.data))
      if (typeof key === 'symbol') this.#writeUnplanned(key, key);
  }

  #writeDeferred(): void {
    const deferred = this.deferred!;
    const isDryRun = this.mode === 'dry-run' || this.rawIssues !== undefined;
    if (!isDryRun) this.deferred = undefined;
    for (const [to, key, value] of deferred) {
      markInitial(this.#newObject, to.name);
      level.name = to.name;
      try {
        if (isDryRun) dryRun((to as PlanEntry).attribute.layered.set, this.self, value);
        else to.set!(this.self, value);
      } catch (error) {
        this.refuse(error, to.name, key);
        if (endsTooDeep(this.rawIssues!)) return;
      }
    }
  }

  /** Whether the mode says to skip this value. See `Mode`. */
  #shouldSkip(to: Destination, value: unknown): boolean {
    if (this.mode === 'restore' && value === undefined) return true;
    if (this.mode === 'replace' || !(to.isReadonly || this.mode === 'restore')) return false;
    return to instanceof PlanEntry
      ? this.#hasValue(to, value)
      : isSame(Reflect.get(this.self, to.name), value);
  }

  /**
   * Whether `toObject` would list this very value. An object must accept its own `toObject`, even
   * where that has keys which cannot be written.
   */
  #listsAlready(name: Key, value: unknown): boolean {
    const { self, plan } = this;
    const entry = plan.byKey.get(name);
    if (entry?.storage) return this.#hasValue(entry, value);
    const isListed =
      Object.prototype.propertyIsEnumerable.call(self, name) && typeof name === 'string';
    return isListed && isOwnData(self, plan, name) && isSame(Reflect.get(self, name), value);
  }

  /** Whether the attribute holds `value`, or something that is saved as `value`. */
  #hasValue(entry: PlanEntry, value: unknown): boolean {
    if (!entry.get || !entry.storage?.has(this.self)) return false;
    const current = peek(entry.get, this.self);
    if (current instanceof Date && value instanceof Date) return +current === +value;
    return (
      Object.is(current, value) ||
      isSavedAs(
        peek(() => savedValue(entry, current), this),
        value,
      )
    );
  }
}

function isSame(current: unknown, value: unknown): boolean {
  return Object.is(current, value) || isSavedAs(current, value);
}

function hasNativeSetter(to: Destination): boolean {
  return to instanceof PlanEntry && !!to.attribute.traits.hasNativeSetter;
}
