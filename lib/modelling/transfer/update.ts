// What `assign`, `restore` and `issuesOf` share: they load data into an object that exists. With `deep`,
// they go on into the models under it.

import { readonlyViewError, viewTargets } from '../../core/descriptors/views.js';
import { validationError } from '../../core/errors/validation-error.js';
import { assertObject } from '../../core/support/arguments.js';
import { enumerableKeys } from '../../core/support/objects.js';
import { assertNotTooDeep } from '../plan/depth-limit.js';
import { planOfAny } from '../plan/plan.js';
import { Transaction } from '../plan/transaction.js';
import { DeepUpdate } from './deep-update.js';
import { dataOf, ignoresUnknown, type UpdateOptions } from './input.js';
import { Load, type Mode } from './load.js';
import { deferRules, type ExtraSteps, testRules } from './update-steps.js';

interface Settings {
  readonly ignoreUnknown: boolean;
  readonly deep: DeepUpdate | undefined;
  readonly extra: ExtraSteps | undefined;
}

/** Writes all of `values` or none. `where` names the public function. */
export function update(
  where: string,
  object: object,
  values: unknown,
  options: UpdateOptions | undefined,
  mode: Mode,
  extra?: ExtraSteps,
): void {
  assertObject(where, object);
  const ignoreUnknown = ignoresUnknown(where, options, true);
  // Copy the data first, so that a getter in `values` cannot see the object half-changed.
  const data = { ...dataOf(object, values) };
  if (viewTargets.has(object)) throw readonlyViewError(object, enumerableKeys(data)[0] ?? '*');
  assertNotTooDeep(object);
  const load = new Load(object, planOfAny(object), data, mode);

  const deep = options?.deep ? new DeepUpdate(mode, extra) : undefined;
  new Transaction(object).run(writeAndTest, load, { ignoreUnknown, deep, extra });
}

function writeAndTest(
  transaction: Transaction,
  load: Load,
  { ignoreUnknown, deep, extra }: Settings,
): void {
  deferRules(transaction, load);
  if (deep) deep.writeTop(load, ignoreUnknown);
  else {
    extra?.before(load, ignoreUnknown);
    load.run(ignoreUnknown);
  }
  testRules(transaction, load);
  if (load.rawIssues) throw validationError(load.self, load.rawIssues);
  if (load.mode === 'dry-run') transaction.rollBack();
}
