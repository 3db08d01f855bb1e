// What a deep `restore` does about an object's nested models before it writes the object's values.

import { peek } from '../../core/reactivity/silent-reads.js';
import { liveValueOf } from '../../core/state/source.js';
import { heldBy, type PlanEntry } from '../plan/plan-entry.js';
import { isBranch } from '../plan/traits.js';
import { Transaction } from '../plan/transaction.js';
import { Load } from '../transfer/load.js';
import { addBranches } from '../trees/walk.js';

/**
 * Adds the models that need no change to `settled`, and restores those under a `readonly` field. In the load's
 * data, each attribute that is done gets its present value, so that the load skips it.
 */
export function prepareBranches(load: Load, settled: Set<object>, ignoreUnknown: boolean): void {
  const { self, plan, data } = load;
  for (const key of Object.keys(data)) {
    const entry = plan.byKey.get(key);
    if (!entry?.attribute.traits.holdsModels || !isBranch(entry.attribute.traits)) continue;
    const isUnchanged = load.hasValue(entry, data[key]);
    if (isUnchanged) addBranches(settled, self, entry);
    if (isUnchanged || (entry.isReadonly && restoreUnderReadonly(load, entry, key, ignoreUnknown)))
      data[key] = peek(entry.get, self);
  }
}

/**
 * A model can be edited even if a `readonly` field holds it, and an undo must take that back. So this writes
 * the data as an initial value, which `readonly` lets pass. If the field itself has changed by that, it undoes
 * the write and returns false.
 */
function restoreUnderReadonly(
  outer: Load,
  entry: PlanEntry,
  key: string,
  ignoreUnknown: boolean,
): boolean {
  const { self, plan, data, deep, place } = outer;
  const before = heldBy(self, entry);
  const version = liveValueOf(before)?.version;
  const load = Object.assign(new Load(self, plan, { [key]: data[key] }, 'replace'), {
    deep,
    place,
  });
  const write = (transaction: Transaction): boolean => {
    load.run(ignoreUnknown);
    if (load.rawIssues) outer.rawIssues = (outer.rawIssues ?? []).concat(load.rawIssues);
    const isSame = heldBy(self, entry) === before && liveValueOf(before)?.version === version;
    if (!isSame) transaction.rollBack();
    return isSame;
  };
  return (
    before !== undefined &&
    data[key] !== undefined &&
    new Transaction(self).run(write, undefined, undefined)
  );
}
