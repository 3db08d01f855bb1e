import { isModel } from '../models/model.js';
import { missingIssue } from '../plan/object-issues.js';
import { rawIssuesIn } from '../plan/raw-issues.js';
import { deferringTransaction } from '../plan/rules.js';
import { Transaction } from '../plan/transaction.js';
import { ignoresUnknown, type LoadOptions } from '../transfer/input.js';
import type { Load } from '../transfer/load.js';
import { copyIfPlain } from '../transfer/serializer.js';
import { assertValid, loadFor } from '../transfer/update.js';
import { withKeptItems } from './kept-items.js';

/**
 * Returns an object to the state that `serialize` saved. It works like `assign`, and also unsets
 * the saved fields that `data` omits. A field that would be saved the same is left alone. Returns
 * the object.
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
  options?: LoadOptions,
): Self {
  const load = loadFor('restore()', object, data, 'restore');
  new Transaction(object).run(writeAndUnset, load, ignoresUnknown('restore()', options));
  return object;
}

function writeAndUnset(transaction: Transaction, load: Load, ignoreUnknown: boolean): void {
  transaction.defersRules = !deferringTransaction(transaction);
  prepareData(load);
  unsetOmitted(load);
  load.run(ignoreUnknown);
  assertValid(transaction, load);
}

function prepareData({ self, plan, data }: Load): void {
  for (const key of Object.keys(data)) {
    // Copy the data, so that later changes of the object do not alter it. It may be restored again.
    const value = copyIfPlain(data[key]);
    const entry = plan.byKey.get(key);
    data[key] = entry ? withKeptItems(self, entry, value) : value;
  }
}

function unsetOmitted(load: Load): void {
  const { self, plan } = load;
  for (const entry of plan.saved) {
    const { name, key, field, isRequired, attribute } = entry;
    if (load.gives(name) || load.gives(key) || typeof key === 'symbol') continue;
    if (!field?.isStored(self) || field.read(self) === undefined) continue;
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
}
