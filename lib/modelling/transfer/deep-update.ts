import { refuse, type Refused } from '../../core/fields/refusal.js';
import { record } from '../../core/state/rollback.js';
import { assertNotTooDeep } from '../plan/depth-limit.js';
import { addIssue, mustStop } from '../plan/issue-limit.js';
import { level } from '../plan/level.js';
import { heldBy, type PlanEntry } from '../plan/plan-entry.js';
import { planOfAny } from '../plan/plan.js';
import { nestAt, type Path } from '../plan/raw-issues.js';
import { Transaction } from '../plan/transaction.js';
import { type DeepWrites, Load, type Mode } from './load.js';
import { ifSameIdentifier, type Nesting } from './matching.js';
import { type Place, writing } from './place.js';
import type { Data } from './snapshot.js';
import { deferRules, testRules, type WriteLoad, writeLoad } from './update-steps.js';

/** One call of `assign`, `restore` or `issuesOf` with `deep`. */
export class DeepUpdate implements DeepWrites {
  /** See `isSavedAs`. */
  readonly mismatches = new Set<unknown>();
  readonly #mode: Mode;
  readonly #write: WriteLoad;
  /** The loads of nested models whose hand-written setters wait until all other values have passed. */
  readonly #waiting: Load[] = [];

  constructor(mode: Mode, write: WriteLoad) {
    this.#mode = mode;
    this.#write = write;
  }

  /** Runs the load of the object at the top, and then what has waited. Their issues all go to `top`. */
  writeTop(top: Load, ignoreUnknown: boolean): void {
    const { place } = writing;
    const { issueCount } = level;
    top.deep = this;
    try {
      this.#write(top, ignoreUnknown);
      const mode = top.rawIssues ? 'dry-run' : 'assign';
      for (const { self, path, deferred } of this.#waiting) {
        if (mustStop(top.rawIssues ?? [])) break;
        const data = Object.fromEntries(deferred!.map(([, key, value]) => [key, value]));
        const load = this.#loadFor(self, data, mode, path!);
        new Transaction(self).run(this.#writeNested(writeLoad), load, ignoreUnknown);
        if (load.rawIssues) addIssue((top.rawIssues ??= []), nestAt(path, load.rawIssues)[0]!);
      }
    } finally {
      writing.place = place;
      level.issueCount = issueCount;
    }
  }

  /** Called before each write of a load. A `transient` attribute gets no place, and so is replaced as usual. */
  enter({ self, path }: Load, entry: PlanEntry): void {
    const { name, attribute } = entry;
    const { transient, secret } = attribute.traits;
    writing.place = transient
      ? undefined
      : {
          segment: name,
          outer: path,
          isSecret: secret,
          self,
          name,
          present: heldBy(self, entry),
          update: this,
        };
  }

  /** Applies the data to the model that it belongs to, and returns that. Returns `undefined` if there is none. */
  updateModel(place: Place, given: Data, nesting: Nesting): object | Refused | undefined {
    const { present, candidates } = place;
    const data = { ...given };
    const model = candidates
      ? candidates.take(data, nesting)
      : nesting.fits(present, data) && ifSameIdentifier(present, data, this.#mode !== 'restore');
    if (!model) return undefined;
    assertNotTooDeep(model);
    const load = this.#loadFor(model, data, this.#mode, place, nesting.key);
    load.leavesDeferred = true;
    try {
      if (!new Transaction(model).run(this.#writeNested(this.#write), load, level.ignoresUnknown))
        return undefined;
    } finally {
      writing.place = place;
    }
    return load.rawIssues ? refuse(load.rawIssues) : model;
  }

  #loadFor(self: object, data: Data, mode: Mode, path: Path, tag?: string): Load {
    const load = new Load(self, planOfAny(self), data, mode, tag);
    load.deep = this;
    load.path = path;
    return load;
  }

  /** The work of a nested model's transaction. If anything is wrong, it leaves the model as it was. */
  #writeNested(
    write: WriteLoad,
  ): (transaction: Transaction, load: Load, ignoreUnknown: boolean) => boolean {
    return (transaction, load, ignoreUnknown) => {
      deferRules(transaction, load);
      const isTaken = write(load, ignoreUnknown);
      if (load.deferred && load.mode !== 'dry-run' && !load.rawIssues) {
        this.#waiting.push(load);
        record(this, () => this.#waiting.pop());
      } else if (isTaken) testRules(transaction, load);
      if (!isTaken || load.rawIssues) transaction.rollBack();
      return isTaken;
    };
  }
}
