// What `check` reports with `deep`.

import type { RawIssue } from '../../core/errors/validation-error.js';
import { countUnsetReads } from '../../core/fields/defaults.js';
import { REFUSED, takeRefusal } from '../../core/fields/refusal.js';
import { silently } from '../../core/reactivity/silent-reads.js';
import type { Key } from '../../core/support/keys.js';
import { liveOf } from '../collections/live-collection.js';
import { MAX_DEPTH, tooDeepIssue } from '../plan/depth-limit.js';
import { hiddenNames } from '../plan/hidden-attributes.js';
import { addIssue, mustStop } from '../plan/issue-limit.js';
import { level } from '../plan/level.js';
import { mayComeFromMissingValue, missingParts, rawIssuesOfObject } from '../plan/object-issues.js';
import { planOfAny } from '../plan/plan.js';
import { nestAt, type Path, rawIssuesIn, withoutName } from '../plan/raw-issues.js';
import { type Branch, branchesOf } from './walk.js';

/** The issues of one object, without those of the models under it. */
export function rawIssuesOfOne(self: object, othersLackValues = false): RawIssue[] {
  const plan = planOfAny(self);
  return rawIssuesOfObject(
    self,
    plan,
    hiddenNames(self, plan, Reflect.ownKeys(self)),
    othersLackValues,
  );
}

/** The issues of `root` and of all that is under it. */
export function rawIssuesOfTree(root: object): RawIssue[] {
  const branches = branchesOf(root);
  const models = [root, ...branches.filter(isFirstVisitOfModel).map(({ value }) => value)];
  const lacksValues = models.some(model => missingParts(model, planOfAny(model), []).length > 0);
  const found = rawIssuesOfOne(root, lacksValues);
  const add = (path: Path, rawIssues: readonly RawIssue[]): void => {
    if (rawIssues.length > 0 && !mustStop(found)) addIssue(found, nestAt(path, rawIssues)[0]!);
  };
  const { issueCount } = level;
  try {
    for (const branch of branches) {
      if (mustStop(found)) break;
      if (branch.depth >= MAX_DEPTH) add(branch, [tooDeepIssue(undefined)]);
      add(branch, validateAgain(branch, lacksValues));
      if (isFirstVisitOfModel(branch)) add(branch, rawIssuesOfOne(branch.value, lacksValues));
    }
  } finally {
    level.issueCount = issueCount;
  }
  return found;
}

function isFirstVisitOfModel({ value, isRepeat }: Branch): boolean {
  return !isRepeat && !liveOf(value);
}

/**
 * Runs again the `validate` layers that follow the value's last conversion, up to the first that refuses it.
 * With `lacksValues`, a failure that a missing value may have caused adds nothing.
 */
function validateAgain({ value, owner, traits }: Branch, lacksValues: boolean): RawIssue[] {
  const name = traits.name as Key;
  const reads = countUnsetReads();
  let refusal: readonly RawIssue[];
  try {
    const isRefused = silently(
      () => traits.finalChecks?.some(step => step(value, owner) === REFUSED),
      owner,
    );
    if (!isRefused) return [];
    refusal = takeRefusal();
  } catch (error) {
    if (lacksValues && mayComeFromMissingValue(error)) return [];
    refusal = rawIssuesIn(error, owner, name);
  }
  return lacksValues && countUnsetReads() !== reads ? [] : withoutName(name, refusal);
}
