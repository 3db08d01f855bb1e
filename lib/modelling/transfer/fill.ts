// Makes an instance from data: the common part of `create`, `nested`, `replace` and `schemaOf`.

import type { RawIssue, validationError } from '../../core/errors/validation-error.js';
import { compacting, compactly, SAFE_KEYS } from '../../core/fields/compact.js';
import { untrack } from '../../core/state/context.js';
import { recordNew } from '../../core/state/rollback.js';
import { constructUnchecked, models } from '../plan/construction.js';
import { assertNotTooDeep, endsTooDeep } from '../plan/depth-limit.js';
import { hidingFields } from '../plan/hidden-attributes.js';
import { missingParts, passesQuickCheck, rawIssuesOfObject } from '../plan/object-issues.js';
import { planOf } from '../plan/plan.js';
import { Transaction } from '../plan/transaction.js';
import { Load } from './load.js';
import type { Data } from './snapshot.js';

/**
 * The class that `@model` made of `type`, or else `type`. Under some compilers, a class's name
 * inside its own body means the undecorated class.
 */
export function modelOf<Type extends object>(type: Type): Type {
  return (models.get(type) ?? type) as Type;
}

/**
 * Constructs an object, and returns the load that will write `data` to it. `tag` is the key that
 * chose the class in `nested(key, table)`. It is not refused if the class has no such attribute.
 */
export function constructForLoad(type: new () => object, data: Data, tag?: string): Load {
  assertNotTooDeep(type);
  const self = constructUnchecked(type);
  // `getPrototypeOf` is slow, and is needed only if the constructor returned another object.
  const plan = self.constructor === type ? planOf(self, type.prototype as object) : planOf(self);
  return new Load(self, plan.assertOneCopy(), data, 'create', tag);
}

/**
 * Writes the initial values of a new object, checks it and returns it. The check comes after the
 * transaction, so that it sees what listeners have written. Nested data recurses through here up to
 * 500 times, so this path uses as few stack frames as it can.
 */
export function fill(
  load: Load,
  ignoreUnknown: boolean,
  makeError: typeof validationError,
): object {
  const { self, plan } = load;
  if (plan.entries.length > SAFE_KEYS && compacting.object !== self) {
    compactly(self, () => fill(load, ignoreUnknown, makeError));
    return self;
  }
  recordNew(self);
  const transaction = new Transaction(self);
  transaction.defersRules = true;
  load.hasNoClassFields = plan.symbols.length === 0 && Object.keys(self).length === 0;
  load.makeError = makeError;
  transaction.run(write, load, ignoreUnknown);
  const hidden = load.hasNoClassFields ? [] : hidingFields(self, plan);
  if (hidden.length === 0 && passesQuickCheck(self, plan)) return self;
  const rawIssues = untrack(() => rawIssuesOfObject(self, plan, hidden));
  if (rawIssues.length > 0) throw makeError(self, rawIssues);
  return self;
}

function write(_: Transaction, load: Load, ignoreUnknown: boolean): void {
  load.run(ignoreUnknown);
  if (load.rawIssues !== undefined)
    throw load.makeError(load.self, withMissing(load, load.rawIssues));
}

/**
 * Adds the missing required fields to the issues of the refused values. An attribute that was
 * refused is not also reported as missing.
 */
function withMissing({ self, plan, deferred }: Load, refused: RawIssue[]): RawIssue[] {
  // A setter that was never run might have supplied the rest.
  if (endsTooDeep(refused) || deferred) return refused;
  const reported = new Set(refused.map(({ attribute }) => attribute));
  const missing = missingParts(self, plan, []).filter(({ attribute }) => !reported.has(attribute));
  for (const { attribute } of missing) reported.add(attribute);
  const isCausedByReported = ({ attribute, unset }: RawIssue): boolean =>
    unset !== undefined && unset !== attribute && reported.has(unset);
  return [...refused.filter(rawIssue => !isCausedByReported(rawIssue)), ...missing];
}
