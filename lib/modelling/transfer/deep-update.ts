import type { RawIssue } from '../../core/errors/validation-error.js';
import { refuse, REFUSED, type Refused, takeRefusal } from '../../core/fields/refusal.js';
import { record } from '../../core/state/rollback.js';
import { assertNotTooDeep } from '../plan/depth-limit.js';
import { addIssue, mustStop } from '../plan/issue-limit.js';
import { level } from '../plan/level.js';
import { heldBy, type PlanEntry } from '../plan/plan-entry.js';
import { planOfAny } from '../plan/plan.js';
import { nestAt, withoutName } from '../plan/raw-issues.js';
import { Transaction } from '../plan/transaction.js';
import { type DeepWrites, Load, type Mode } from './load.js';
import { identityOf, type Nesting } from './matching.js';
import { type Place, writing } from './place.js';
import type { Data } from './snapshot.js';
import { deferRules, type ExtraSteps, testRules } from './update-steps.js';

/** One call of `assign`, `restore` or `issuesOf` with `deep`. */
export class DeepUpdate implements DeepWrites {
  /** See `isSavedAs`. */
  readonly mismatches = new Set<unknown>();
  readonly #mode: Mode;
  readonly #extra: ExtraSteps | undefined;
  /** The loads of nested models whose hand-written setters wait until all other values have passed. */
  readonly #waiting: Load[] = [];

  constructor(mode: Mode, extra: ExtraSteps | undefined) {
    this.#mode = mode;
    this.#extra = extra;
  }

  /** Runs the load of the object at the top, and then what has waited. Their issues all go to `top`. */
  writeTop(top: Load, ignoreUnknown: boolean): void {
    const { place } = writing;
    const { issueCount } = level;
    top.deep = this;
    try {
      this.#extra?.before(top, ignoreUnknown);
      top.run(ignoreUnknown);
      this.#runWaitingSetters(top, ignoreUnknown);
    } finally {
      writing.place = place;
      level.issueCount = issueCount;
    }
  }

  /** Called before each write of a load. A `transient` attribute gets no place, and so is replaced as usual. */
  enter({ self, place }: Load, entry: PlanEntry): void {
    const { name } = entry;
    const { traits } = entry.attribute;
    writing.place = traits.transient
      ? undefined
      : {
          segment: name,
          outer: place,
          traits,
          self,
          name,
          present: heldBy(self, entry),
          update: this,
        };
  }

  /** Applies the data to the model that it belongs to, and returns that. Returns `undefined` if there is none. */
  updateModel(place: Place, given: Data, nesting: Nesting): object | Refused | undefined {
    const data = { ...given };
    const model = place.candidates
      ? place.candidates.take(data, nesting)
      : this.#ifMatching(place.present, data, nesting);
    if (!model) return undefined;
    assertNotTooDeep(model);
    place.chosen = model;
    const load = this.#loadFor(model, data, this.#mode, place, nesting.key);
    load.leavesDeferred = true;
    try {
      if (!new Transaction(model).run(this.#writeNested, load, level.ignoresUnknown))
        return undefined;
    } finally {
      writing.place = place;
    }
    return load.rawIssues ? refuse(load.rawIssues) : model;
  }

  #ifMatching(present: unknown, data: Data, nesting: Nesting): object | undefined {
    if (!nesting.fits(present, data)) return undefined;
    const isSame = identityOf(present)?.matches(present, data, this.#mode !== 'restore') ?? true;
    return isSame ? present : undefined;
  }

  #loadFor(self: object, data: Data, mode: Mode, place: Place, tag?: string): Load {
    const load = new Load(self, planOfAny(self), data, mode, tag);
    load.deep = this;
    load.place = place;
    return load;
  }

  /** The work of a nested model's transaction. If anything is wrong, it leaves the model as it was. */
  readonly #writeNested = (
    transaction: Transaction,
    load: Load,
    ignoreUnknown: boolean,
  ): boolean => {
    // A load of setters that have waited is the second one for its model, and needs no extra steps.
    const extra = load.leavesDeferred ? this.#extra : undefined;
    deferRules(transaction, load);
    let isInPlace = extra?.before(load, ignoreUnknown) !== false && !load.changesReadonly();
    if (isInPlace) load.run(ignoreUnknown);
    isInPlace &&= extra?.after(load) !== false;
    if (load.deferred && load.mode !== 'dry-run' && !load.rawIssues) {
      this.#waiting.push(load);
      record(this, () => this.#waiting.pop());
    } else if (isInPlace) testRules(transaction, load);
    if (!isInPlace || load.rawIssues) transaction.rollBack();
    return isInPlace;
  };

  #runWaitingSetters(top: Load, ignoreUnknown: boolean): void {
    const report = (place: Place, rawIssues: readonly RawIssue[]): void => {
      if (!mustStop((top.rawIssues ??= []))) addIssue(top.rawIssues, nestAt(place, rawIssues)[0]!);
    };

    const mode = top.rawIssues ? 'dry-run' : 'assign';
    const above = new Set<Place>();
    for (const { self, place, deferred } of this.#waiting) {
      const data = Object.fromEntries(deferred!.map(([, key, value]) => [key, value]));
      const load = this.#loadFor(self, data, mode, place!);
      new Transaction(self).run(this.#writeNested, load, ignoreUnknown);
      if (load.rawIssues) report(place!, load.rawIssues);
      for (let one = place; one; one = one.outer) above.add(one);
    }
    if (top.rawIssues) return;
    // The validators of the places above these models have not yet seen what the setters did.
    for (const place of above) {
      if (place.traits.finalChecks?.some(step => step(place.chosen, place.self) === REFUSED))
        report(place, withoutName(place.name, takeRefusal()));
    }
  }
}
