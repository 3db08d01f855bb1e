import { specialize } from '../../core/codegen.js';
import { derive, type Property, traitsOf } from '../../core/descriptors/property.js';
import type { Write } from '../../core/descriptors/protocol.js';
import type { InnerSite } from '../../core/descriptors/site.js';
import { validationError } from '../../core/errors/validation-error.js';
import { batchToEnter } from '../../core/reactivity/batch.js';
import { flush, flushAndThrow } from '../../core/reactivity/delivery.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { writableContext } from '../../core/state/context.js';
import { isCustomised, revision } from '../../core/state/revision.js';
import { record } from '../../core/state/rollback.js';
import type { Key } from '../../core/support/keys.js';
import { isUnderConstruction } from '../plan/construction.js';
import { planOf } from '../plan/plan.js';
import { type BoundRule, deferringTransaction, namesAny } from '../plan/rules.js';
import { Transaction } from '../plan/transaction.js';
import { hasPostponed, ownIssue, postpone, testPostponed } from '../trees/postponed.js';
import guardedWrite, { type GuardParts, type KnownRules } from './guarded-write.template.js';

/**
 * The wrapper of an attribute that an invariant names. It makes each write or deletion a transaction,
 * and tests the rules at its end.
 */
export function guard(inner: Property<unknown>, site: InnerSite): Property<unknown> {
  const { name, holder, isInitial } = site;
  const { fget, fset, fdel } = inner;
  const isHandWritten = fget && fset && !traitsOf(inner).storage;
  const undoable = (write: Write): Write =>
    isHandWritten ? (self, value) => (recordWriteBack(inner, self), write(self, value)) : write;
  const holderRules: KnownRules = { revision: -1, rules: [] };
  const knownRules = new WeakMap<object, KnownRules>();
  const findRules = (self: object, written: readonly Key[] | undefined): readonly BoundRule[] => {
    const plan = planOf(self);
    if (written)
      return plan.rules.filter(rule => rule.names.includes(name) || namesAny(rule, written));
    const rules = plan.rulesNaming(name);
    if (plan.holder === self || plan.isCustomised) return rules;
    const known = { revision: revision.current, rules };
    if (plan.holder === holder) Object.assign(holderRules, known);
    else knownRules.set(plan.holder, known);
    return rules;
  };
  const parts: GuardParts = {
    name,
    holder,
    holderRules,
    knownRules,
    findRules,
    revision,
    context: writableContext,
    batchToEnter,
    flush,
    flushAndThrow,
    Transaction,
    deferringTransaction,
    postpone,
    hasPostponed,
    postponedIssues: () => testPostponed().map(ownIssue),
    isUnderConstruction,
    isCustomised,
    validationError,
  };
  const set = fset && specialize(holder, guardedWrite, undoable(fset), parts);
  // Deletions are rare, so they use the template without compiling a copy.
  const remove =
    fdel &&
    guardedWrite(
      undoable(self => fdel(self)),
      parts,
    );
  return derive(inner, {
    // Initial values are not tested here, since `check` follows them.
    set: set && ((self, value) => (isInitial(self) ? fset(self, value) : set(self, value))),
    delete: remove && (self => remove(self, undefined)),
  });
}

/**
 * The journal cannot see where a hand-written setter stores its value. So a rollback calls that
 * setter with the old value.
 */
function recordWriteBack({ get, set }: Property<unknown>, self: object): void {
  const before = peek(get, self);
  record(self, () => {
    try {
      if (!Object.is(peek(get, self), before)) set(self, before);
    } catch {
      // The setter refuses its own earlier value. The error that caused the rollback matters more.
    }
  });
}
