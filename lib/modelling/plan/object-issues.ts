import { HIDDEN_MESSAGE, hidesAttribute } from '../../core/descriptors/lookup.js';
import type { Key } from '../../core/descriptors/protocol.js';
import { unwrapView } from '../../core/descriptors/views.js';
import { type RawIssue, validationError } from '../../core/errors/validation-error.js';
import { unsetReads } from '../../core/fields/defaults.js';
import { untrack } from '../../core/state/context.js';
import { assertObject } from '../../core/support/arguments.js';
import { ownMember } from '../../core/support/objects.js';
import { className } from '../../core/support/wording.js';
import { unmetContracts } from '../models/contracts.js';
import { classOf, type Plan, planOfAny } from './plan.js';
import { rawIssuesIn } from './raw-issues.js';
import { isSatisfied, namesAny } from './rules.js';

/**
 * Throws one `ValidationError` that lists every unsupplied abstract attribute, unset required
 * field, broken invariant and hiding own property. Returns the object.
 */
export function check<Self extends object>(object: Self): Self {
  assertObject('check()', object);
  const self = unwrapView(object);
  const plan = planOfAny(self);
  const hidden = hiddenNames(self, plan, Reflect.ownKeys(self));
  const rawIssues = untrack(() => rawIssuesOfObject(self, plan, hidden));
  if (rawIssues.length > 0) throw validationError(self, rawIssues);
  return object;
}

const NONE: readonly Key[] = [];

/** Those of the object's own `keys` that cut off one of the library's data descriptors. */
export function hiddenNames(self: object, plan: Plan, keys: readonly Key[]): readonly Key[] {
  let found = NONE;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    if (plan.byKey.has(key) && hidesAttribute(ownMember(self, key))) found = [...found, key];
  }
  return found;
}

/** The same for class fields, which is all that a constructor can have hidden them with. */
export function hidingFields(self: object, plan: Plan): readonly Key[] {
  const keys = Object.keys(self);
  return hiddenNames(self, plan, plan.symbols.length > 0 ? [...keys, ...plan.symbols] : keys);
}

/** Whether an object that hides nothing passes, with no need for `faultsOfState` to look. */
export function passesQuickCheck(self: object, plan: Plan): boolean {
  return !plan.hasContracts && plan.rules.length === 0 && plan.hasAllValues(self);
}

/** All that `check` reports. It runs factories and validates defaults on the way. */
export function rawIssuesOfObject(self: object, plan: Plan, hidden: readonly Key[]): RawIssue[] {
  const rawIssues = missingParts(self, plan, hidden);
  const faulty = (): (Key | undefined)[] => rawIssues.map(({ attribute }) => attribute);
  /** Whether a failure may only be that of a missing value which is reported already. */
  const isEcho = (reads: number): boolean => rawIssues.length > 0 && unsetReads.count !== reads;

  for (const { name, field } of plan.needingValue) {
    if (field!.isStored(self) || (rawIssues.length > 0 && faulty().includes(name))) continue;
    const reads = unsetReads.count;
    try {
      field!.storeDefault(self, self);
    } catch (error) {
      if (!isEcho(reads)) rawIssues.push(...rawIssuesIn(error, self, name));
    }
  }

  const atFault = faulty();
  for (const rule of plan.rules) {
    if (namesAny(rule, atFault)) continue;
    const reads = unsetReads.count;
    const isExcused = (): boolean => atFault.length > 0 && isEcho(reads);
    try {
      if (!isSatisfied(rule, self) && !isExcused()) rawIssues.push({ message: rule.message });
    } catch (error) {
      if (!isExcused()) throw error;
    }
  }
  return rawIssues;
}

/**
 * The abstract attributes that are not supplied, the hidden ones, and the required ones that are
 * unset.
 */
export function missingParts(self: object, plan: Plan, hidden: readonly Key[]): RawIssue[] {
  const rawIssues = plan.hasContracts ? unmetByInstance(self) : [];
  for (const attribute of hidden) rawIssues.push({ attribute, message: HIDDEN_MESSAGE });
  for (const { name, key, storage, isRequired } of plan.entries) {
    if (isRequired && storage?.has(self) === false && !hidden.includes(name))
      rawIssues.push({ attribute: name, key, message: 'is required' });
  }
  return rawIssues;
}

function unmetByInstance(self: object): RawIssue[] {
  const type = classOf(self);
  return unmetContracts(type ? [self, type] : [self], className(self) || 'The object');
}
