// What `assign`, `restore` and `issuesOf` share: they load data into an object that exists.

import { readonlyViewError, viewTargets } from '../../core/descriptors/views.js';
import { validationError } from '../../core/errors/validation-error.js';
import { assertObject } from '../../core/support/arguments.js';
import { enumerableKeys } from '../../core/support/objects.js';
import { isUnderConstruction } from '../plan/construction.js';
import { assertNotTooDeep } from '../plan/depth-limit.js';
import { planOfAny } from '../plan/plan.js';
import { brokenRules } from '../plan/rules.js';
import type { Transaction } from '../plan/transaction.js';
import { dataOf } from './input.js';
import { Load, type Mode } from './load.js';

/** Checks the arguments of a function that updates an object, and returns its load. */
export function loadFor(where: string, object: object, values: unknown, mode: Mode): Load {
  assertObject(where, object);
  // Copy the data first, so that a getter in `values` cannot see the object half-changed.
  const data = { ...dataOf(object, values) };
  if (viewTargets.has(object)) throw readonlyViewError(object, enumerableKeys(data)[0] ?? '*');
  assertNotTooDeep(object);
  return new Load(object, planOfAny(object), data, mode);
}

/** Throws the load's issues if it has any, and otherwise those of the broken invariants. */
export function assertValid(transaction: Transaction, load: Load, rules = load.plan.rules): void {
  const { self } = load;
  const tests = rules.length > 0 && transaction.defersRules && !isUnderConstruction(self);
  const rawIssues = load.rawIssues ?? (tests ? brokenRules(self, rules) : undefined);
  if (rawIssues) throw validationError(self, rawIssues);
}
