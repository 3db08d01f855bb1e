import type { Write } from '../../core/descriptors/protocol.js';
import type { RawIssue, validationError } from '../../core/errors/validation-error.js';
import type { Context } from '../../core/state/context.js';
import type { Key } from '../../core/support/keys.js';
import type { BoundRule, deferringTransaction } from '../plan/rules.js';
import type { Transaction } from '../plan/transaction.js';

/** The rules that name one attribute in one class, as they were at a revision. */
export interface KnownRules {
  revision: number;
  rules: readonly BoundRule[];
}

/** What a guarded write needs of its attribute and of the library. */
export interface GuardParts {
  readonly name: Key;
  readonly holder: object | undefined;
  /** The rules of `holder`. They are kept apart from `knownRules`, to save a look-up. */
  readonly holderRules: KnownRules;
  /** By prototype. `findRules` fills it. */
  readonly knownRules: WeakMap<object, KnownRules>;
  /** The rules of `self` that name the attribute, or any of `written`. */
  readonly findRules: (self: object, written: readonly Key[] | undefined) => readonly BoundRule[];
  readonly revision: { readonly current: number };
  readonly context: Context;
  readonly batchToEnter: () => number;
  readonly flush: () => void;
  readonly flushAndThrow: (error: unknown) => never;
  readonly Transaction: typeof Transaction;
  readonly deferringTransaction: typeof deferringTransaction;
  readonly postpone: (self: object, rule: BoundRule) => void;
  readonly hasPostponed: () => boolean;
  readonly postponedIssues: () => RawIssue[];
  readonly isUnderConstruction: (self: object) => boolean;
  readonly isCustomised: (self: object) => boolean;
  readonly validationError: typeof validationError;
}

/**
 * Runs `write` in a transaction, and tests the rules unless an enclosing one is going to.
 *
 * This does what `Transaction.run` and `brokenRules` do, in one large function, on purpose. V8 does not
 * inline it into the user's code, and so gives it an inlining budget of its own for the layers and rules.
 */
export default function guardedWrite(write: Write, parts: GuardParts): Write {
  const {
    name,
    holder,
    holderRules,
    knownRules,
    findRules,
    revision,
    context,
    Transaction,
    batchToEnter,
  } = parts;
  const {
    deferringTransaction,
    postpone,
    hasPostponed,
    postponedIssues,
    isUnderConstruction,
    isCustomised,
    validationError,
    flush,
    flushAndThrow,
  } = parts;
  return function writeAndTest(self, value) {
    const transaction = new Transaction(self);
    const { outer } = transaction;
    const { batch, isRecording, consumer } = context;
    const deferring = outer && deferringTransaction(transaction);
    let failure: [unknown] | undefined;
    // An enclosing transaction of the same object is going to test the rules itself.
    const isCovered = deferring?.subject === self;
    if (deferring === undefined) transaction.defersRules = true;
    else if (isCovered) (deferring.written ??= []).push(name);
    context.batch = batchToEnter();
    context.journal = transaction;
    context.isRecording = true;
    context.consumer = undefined;
    try {
      write(self, value);
      let rawIssues: RawIssue[] | undefined;
      if (!isCovered && !isUnderConstruction(self)) {
        const { written } = transaction;
        // `self.constructor` is only a hint: after a read, V8 knows the prototype when it compiles. If it is
        // falsy, `findRules` does the work.
        const prototype = (self.constructor && Object.getPrototypeOf(self)) as object;
        const known = prototype === holder ? holderRules : knownRules.get(prototype);
        const isKnown =
          known?.revision === revision.current && written === undefined && !isCustomised(self);
        const rules = isKnown ? known.rules : findRules(self, written);
        for (let i = 0; i < rules.length; i++) {
          const rule = rules[i]!;
          if (deferring !== undefined || rule.isDeep) postpone(self, rule);
          else if (!rule.isSatisfied(self)) (rawIssues ??= []).push(rule.issue);
        }
      }
      if (outer === undefined && hasPostponed())
        rawIssues = (rawIssues ?? []).concat(postponedIssues());
      if (rawIssues?.length) throw validationError(self, rawIssues);
      if (outer !== undefined && isRecording) outer.entries = transaction.entries;
    } catch (error) {
      failure = [error];
      transaction.rollBack();
    } finally {
      context.batch = batch;
      context.journal = outer;
      context.isRecording = isRecording;
      context.consumer = consumer;
      if (outer !== undefined) outer.callbacks = transaction.callbacks;
    }
    if (failure !== undefined) flushAndThrow(failure[0]);
    flush();
  };
}
