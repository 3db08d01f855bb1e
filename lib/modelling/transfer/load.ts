// Writes the keys of some data to an object, and gathers all that is refused.

import type { RawIssue } from '../../core/errors/validation-error.js';
import { REFUSED, takeRefusal } from '../../core/fields/refusal.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { initialWrite, markInitial } from '../../core/state/initial-write.js';
import type { Key } from '../../core/support/keys.js';
import { isInstance } from '../../core/support/realms.js';
import { addIssue, mustStop } from '../plan/issue-limit.js';
import { enterLevel, level } from '../plan/level.js';
import { PlanEntry } from '../plan/plan-entry.js';
import type { Plan } from '../plan/plan.js';
import { rawIssuesIn } from '../plan/raw-issues.js';
import { asConverted, dryRun, trySetOf } from '../plan/setter-forms.js';
import { TAG } from '../plan/tags.js';
import { isBranch } from '../plan/traits.js';
import {
  BAD_KEY_MESSAGES,
  type Destination,
  destinationOf,
  withSuggestion,
} from './destination.js';
import type { Place } from './place.js';
import { isSavedAs } from './saved-as.js';
import { type Data, isOwnData, savedValue } from './snapshot.js';

/**
 * How a load writes its values.
 *
 * - `create`: as initial values. A key whose value is `undefined` is skipped.
 * - `replace`: as initial values, `undefined` too.
 * - `assign`: as ordinary writes. A `readonly` attribute that would not change is skipped.
 * - `restore`: as ordinary writes, but it skips `undefined` and whatever would be saved the same.
 * - `dry-run`: as `assign`, but no hand-written setter runs. `issuesOf` uses this.
 *
 * In a deep update, `assign` and `dry-run` also skip whatever would be saved the same.
 */
export type Mode = 'create' | 'replace' | 'assign' | 'restore' | 'dry-run';

/**
 * A suggestion for an unknown key takes a search, and data may have any number of such keys. So only the
 * first bad keys of an object get one, and only while the whole load has few issues.
 */
const SUGGESTIONS_PER_OBJECT = 10;
const SUGGESTIONS_PER_LOAD = 100;

/** How far the generated loop of `key-loop.ts` has got with some data. */
export interface Handover {
  /** How many keys it has finished. */
  readonly keyCount: number;
  /** How many attributes those gave a value. */
  readonly givenCount: number;
  /** The field of the next key, if the loop has tried it. Its write gave `refusal` or `thrown`. */
  readonly failedEntry: PlanEntry | undefined;
  readonly refusal: readonly RawIssue[] | undefined;
  readonly thrown: { readonly error: unknown } | undefined;
  /** The fields that have got their first value, of which the journal knows nothing. */
  readonly unjournalledFields: readonly PlanEntry[];
}

/** What a load needs of `DeepUpdate`, which implements and documents it. */
export interface DeepWrites {
  readonly mismatches: Set<unknown>;
  enter(load: Load, entry: PlanEntry): void;
}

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
  /**
   * The number of writable attributes. If the data sets them all, the slow search for symbol keys is
   * skipped, since it could find only stray ones. -1 means always search.
   */
  completeCount = -1;
  /** Present if the generated loop has written the first keys. */
  handover: Handover | undefined = undefined;
  /** Present in a deep update. */
  deep: DeepWrites | undefined = undefined;
  /** For a nested model in a deep update: where it stands. Absent for the object at the top. */
  place: Place | undefined = undefined;
  /** Whether `run` leaves the deferred writes to its caller, unless they need only a dry run. */
  leavesDeferred = false;
  /** How many attributes the data has given a value. */
  #givenCount = 0;
  /** Whether the data is too deep or has too many issues, so that the rest is not looked at. */
  #isStopped = false;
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

  /** Writes in the order of the data's keys. */
  run(ignoreUnknown: boolean): void {
    const { depth, ignoresUnknown, issueCount, object, name } = level;
    const { object: outerObject, name: outerName } = initialWrite;
    enterLevel(this.self);

    level.ignoresUnknown = ignoreUnknown;
    try {
      let keysToSkip = this.handover ? this.#takeOver(this.handover) : 0;
      for (const key in this.data) {
        if (this.#isStopped) break;
        if (keysToSkip-- > 0 || !Object.hasOwn(this.data, key)) continue;
        const entry = this.plan.byKey.get(key);
        if (entry?.set !== undefined && !Object.hasOwn(this.self, entry.name))
          this.#write(entry, key, this.data[key]);
        else this.#writeUnplanned(entry?.name ?? key, key);
      }
      if (!this.#isStopped && this.#givenCount !== this.completeCount) this.#writeSymbols();
      if (this.#badKeys !== undefined) this.#putBadKeysFirst();
      if (!this.#isStopped && this.deferred !== undefined) this.#writeDeferred();
    } finally {
      level.depth = depth;
      level.ignoresUnknown = ignoresUnknown;
      level.issueCount = issueCount;
      level.object = object;
      level.name = name;
      markInitial(outerObject, outerName);
    }
  }

  /** Whether the data has a value under this key. */
  gives(key: Key): boolean {
    return Object.hasOwn(this.data, key) && this.data[key] !== undefined;
  }

  /**
   * Whether the data has another value for a `readonly` attribute. Data for a nested model may be partial,
   * and so counts as another value only in a `restore`.
   */
  changesReadonly(): boolean {
    const { self, plan, data } = this;
    return Reflect.ownKeys(data).some(key => {
      const entry = plan.byKey.get(key);
      return (
        entry?.isReadonly &&
        (this.mode === 'restore' || !entry.attribute.traits.holdsModels) &&
        entry.storage?.has(self) &&
        !this.#shouldSkip(entry, data[key])
      );
    });
  }

  /** Whether the attribute holds `value`, or something that is saved as `value`. */
  hasValue(entry: PlanEntry, value: unknown): boolean {
    if (!entry.get || !entry.storage?.has(this.self)) return false;
    const current = peek(entry.get, this.self);
    if (isInstance(current, Date) && isInstance(value, Date)) return +current === +value;
    // Passing `mismatches` makes the order of keys count, and a `readonly` attribute must accept any order.
    const goesDeeper = !entry.isReadonly && isBranch(entry.attribute.traits);
    return (
      Object.is(current, value) ||
      isSavedAs(
        peek(() => savedValue(entry, current), this),
        value,
        goesDeeper ? this.deep?.mismatches : undefined,
      )
    );
  }

  /** Continues the work of the generated loop. Returns how many keys are done. */
  #takeOver({ keyCount, givenCount, failedEntry, refusal, thrown }: Handover): number {
    this.#givenCount = givenCount;
    if (!failedEntry) {
      // A getter of the data has thrown.
      if (thrown) throw thrown.error;
      return keyCount;
    }
    this.#givenCount++;
    const { name, key } = failedEntry;
    this.#addIssues(refusal ?? rawIssuesIn(thrown!.error, this.self, name), name, key);
    return keyCount + 1;
  }

  #addIssues(rawIssues: readonly RawIssue[], name: Key, key: Key): void {
    const list = (this.rawIssues ??= []);
    for (let i = 0; i < rawIssues.length && !this.#isStopped; i++) {
      const rawIssue = rawIssues[i]!;
      addIssue(list, key !== name && rawIssue.attribute === name ? { ...rawIssue, key } : rawIssue);
      this.#isStopped = mustStop(list);
    }
  }

  #addBadKey(rawIssue: RawIssue): void {
    addIssue((this.#badKeys ??= []), rawIssue);
    this.#isStopped = mustStop(this.#badKeys);
    // The issue that says why the load stopped must come last of all.
    if (this.#isStopped) (this.rawIssues ??= []).push(this.#badKeys.pop()!);
  }

  /** Data that is too deep gets no issues for its bad keys: in a cycle, each would recur 500 times. */
  #putBadKeysFirst(): void {
    if (this.rawIssues?.at(-1)!.code !== 'too-deep')
      this.rawIssues = this.#badKeys!.concat(this.rawIssues ?? []);
  }

  #write(to: Destination, key: Key, value: unknown): void {
    const { name } = to;
    if (this.mode === 'create' ? value === undefined : this.#shouldSkip(to, value)) return;
    // The data may have both an attribute's alias and its name. The alias is written, unless it is
    // `undefined`. The name is then an issue, unless it is `undefined` or the tag.
    const isOverruled =
      key === to.key ? value === undefined && this.gives(name) : this.gives(to.key);
    if (isOverruled) {
      if (value === undefined || key === this.#tag) return;
      const message = `is given twice, by its name and as ${String(to.key)}`;
      return this.#addBadKey({ attribute: name, key, message });
    }
    if (this.completeCount >= 0 && to === this.plan.byKey.get(name)) this.#givenCount++;
    if (!to.isReversible || (this.mode === 'dry-run' && hasNativeSetter(to))) {
      return void (this.deferred ??= []).push([to, key, value]);
    }
    this.#beginWrite(to);
    try {
      const set = this.#newObject && to.setInitial ? trySetOf(to.setInitial) : to.set!;
      if (set(this.self, value) === REFUSED) this.#addIssues(takeRefusal(), name, key);
    } catch (error) {
      this.#addIssues(rawIssuesIn(error, this.self, name), name, key);
    }
  }

  #beginWrite(to: Destination): void {
    markInitial(this.#newObject, to.name);
    level.name = to.name;
    if (this.deep && to instanceof PlanEntry) this.deep.enter(this, to);
  }

  /**
   * Handles a key for which the plan has no usable setter: an own property, a native accessor or a
   * mistake.
   */
  #writeUnplanned(name: Key, key: Key): void {
    const { self, plan, data } = this;
    const to = destinationOf(self, name);
    if (typeof to !== 'string') return this.#write(to, key, data[key]);
    if (to !== 'hidden') {
      const isIgnored = level.ignoresUnknown && !(to === 'spread' && this.#wouldLose(key));
      if (isIgnored || key === this.#tag || this.#listsAlready(name, data[key])) return;
    }
    const suggests =
      to === 'unknown' &&
      (this.#badKeys?.length ?? 0) < SUGGESTIONS_PER_OBJECT &&
      level.issueCount < SUGGESTIONS_PER_LOAD;
    const rawIssue = { attribute: name, key, message: BAD_KEY_MESSAGES[to] };
    this.#addBadKey(suggests ? withSuggestion(self, plan, rawIssue) : rawIssue);
  }

  /**
   * A spread copies a model's storage symbols. This says whether ignoring one would lose a value: a
   * field has its name, the data gives that field nothing else, and the field's value differs.
   */
  #wouldLose(storageKey: Key): boolean {
    const { self, plan, data } = this;
    const entry = plan.entries.find(
      ({ field }) => field?.key.description === (storageKey as symbol).description,
    );
    if (!entry || this.gives(entry.name) || this.gives(entry.key)) return false;
    return !Object.is((self as Data)[storageKey], data[storageKey]);
  }

  #writeSymbols(): void {
    for (const key of Object.getOwnPropertySymbols(this.data))
      if (
        !this.#isStopped &&
        key !== TAG &&
        Object.prototype.propertyIsEnumerable.call(this.data, key)
      )
        this.#writeUnplanned(key, key);
  }

  #writeDeferred(): void {
    const deferred = this.deferred!;
    const isDryRun = this.mode === 'dry-run' || this.rawIssues !== undefined;
    if (!isDryRun && this.leavesDeferred) return;
    if (!isDryRun) this.deferred = undefined;
    for (const [to, key, value] of deferred) {
      this.#beginWrite(to);
      try {
        if (isDryRun) dryRun((to as PlanEntry).attribute.layered.set, this.self, value);
        else to.set!(this.self, value);
      } catch (error) {
        this.#addIssues(rawIssuesIn(error, this.self, to.name), to.name, key);
        if (this.#isStopped) return;
      }
    }
  }

  /** Whether the mode says to skip this value. See `Mode`. */
  #shouldSkip(to: Destination, value: unknown): boolean {
    if (this.mode === 'restore' && value === undefined) return true;
    if (this.mode === 'replace' || !(to.isReadonly || this.mode === 'restore' || this.deep))
      return false;
    if (!(to instanceof PlanEntry)) return isSame(Reflect.get(this.self, to.name), value);
    // A deep update would make the model anew for a `readonly` value that only looks different.
    const mayConvert = this.deep && to.isReadonly && !isBranch(to.attribute.traits);
    return (
      this.hasValue(to, value) ||
      (!!mayConvert && this.hasValue(to, asConverted(this.self, to, value)))
    );
  }

  /**
   * Whether `toObject` would list this very value. An object must accept its own `toObject`, even
   * where that has keys which cannot be written.
   */
  #listsAlready(name: Key, value: unknown): boolean {
    const { self, plan } = this;
    const entry = plan.byKey.get(name);
    if (entry?.storage) return this.hasValue(entry, value);
    const isListed =
      Object.prototype.propertyIsEnumerable.call(self, name) && typeof name === 'string';
    return isListed && isOwnData(self, plan, name) && isSame(Reflect.get(self, name), value);
  }
}

function isSame(current: unknown, value: unknown): boolean {
  return Object.is(current, value) || isSavedAs(current, value);
}

function hasNativeSetter(to: Destination): boolean {
  return to instanceof PlanEntry && !!to.attribute.traits.hasNativeSetter;
}
