import type { UpdateOptions } from '../transfer/input.js';
import type { Load } from '../transfer/load.js';
import { isModel } from '../models/model.js';
import { missingIssue } from '../plan/object-issues.js';
import { rawIssuesIn } from '../plan/raw-issues.js';
import { copyIfPlain, savedText } from '../transfer/serializer.js';
import type { ExtraSteps } from '../transfer/update-steps.js';
import { update } from '../transfer/update.js';
import { withKeptItems } from './kept-items.js';
import { prepareBranches } from './restore-branches.js';

/**
 * Returns an object to the state that `serialize` saved. It works like `assign`, and also unsets
 * the saved fields that `data` omits. A field that would be saved the same is left alone. With
 * `deep`, it restores nested models and live collections in place. Returns the object.
 *
 * @example
 * ```ts
 * class User { @field() accessor age = 36; }
 * const user = new User();
 * const saved = serialize(user);
 * user.age = 37;
 * console.log(restore(user, saved).age); // logs 36
 * ```
 */
export function restore<Self extends object>(
  object: Self,
  data: unknown,
  options?: UpdateOptions,
): Self {
  update('restore()', object, data, options, 'restore', new RestoreSteps());
  return object;
}

class RestoreSteps implements ExtraSteps {
  /**
   * The models that are matched to data already. One that is shared now may not have been when the data was
   * saved. If other data would change it, that place gets a new model.
   */
  readonly #settled = new Set<object>();
  /** For each load of a model that was settled: the JSON that it must keep. */
  readonly #mustKeep = new Map<Load, string | undefined>();

  before(load: Load, ignoreUnknown: boolean): boolean {
    const { self } = load;
    if (this.#settled.has(self)) this.#mustKeep.set(load, savedText(self));
    this.#settled.add(self);
    if (!load.place) prepareData(load);
    if (load.deep) prepareBranches(load, this.#settled, ignoreUnknown);
    return unsetOmitted(load);
  }

  after(load: Load): boolean {
    return !this.#mustKeep.has(load) || this.#mustKeep.get(load) === savedText(load.self);
  }
}

function prepareData({ self, plan, data, deep }: Load): void {
  for (const key of Object.keys(data)) {
    // Copy the data, so that later changes of the object do not alter it. It may be restored again.
    const value = copyIfPlain(data[key]);
    const entry = plan.byKey.get(key);
    data[key] = entry && !deep ? withKeptItems(self, entry, value) : value;
  }
}

/** Unsets the saved fields that the data omits, or gives the load an issue. Returns false if one is `readonly`. */
function unsetOmitted(load: Load): boolean {
  let keepsReadonly = true;
  const { self, plan } = load;
  for (const entry of plan.saved) {
    const { name, key, field, isRequired, attribute } = entry;
    if (load.gives(name) || load.gives(key) || typeof key === 'symbol') continue;
    if (!field?.isStored(self) || field.read(self) === undefined) continue;
    keepsReadonly &&= !entry.isReadonly;
    try {
      attribute.effective.delete(self);
    } catch (error) {
      const refusal = rawIssuesIn(error, self, name);
      (load.rawIssues ??= []).push(...refusal);
    }
    // A model always has its required fields, so data that lacks one cannot have been saved from
    // it.
    if (isRequired && isModel(self) && !field.has(self))
      (load.rawIssues ??= []).push(missingIssue(entry));
  }
  return keepsReadonly;
}
