import { Transaction } from '../plan/transaction.js';
import { demandClass } from '../../core/support/arguments.js';
import { recordNew } from '../../core/state/journal.js';
import { now, unseen } from '../../core/state/context.js';
import { type Fault, invalid } from '../../core/errors/validation-error.js';
import { compactly, SAFE_KEYS } from '../../core/fields/compact.js';
import { faultsOfState, hidingFields, isSound, missingParts } from '../plan/object-issues.js';
import { constructUnchecked, models } from '../plan/construction.js';
import { demandShallow, isHopeless } from '../plan/raw-issues.js';
import {
  type Data,
  dataOf,
  type Ignoring,
  ignoresUnknown,
  type Input,
  type LoadOptions,
  type Unchecked,
} from './input.js';
import { Load } from './load.js';
import { planOf } from '../plan/plan.js';

/** With `unknown: 'ignore'`, a literal may have further keys. */
export function create<Self extends object>(
  type: new () => Self,
  data: NoInfer<Input<Self>> & Record<string, unknown>,
  options: Ignoring,
): Self;
/**
 * Constructs with no arguments, gives `data` as initial values, then checks. One `ValidationError`
 * reports every bad value, bad key and missing required field.
 */
export function create<Self extends object, Given = never>(
  type: new () => Self,
  data?: NoInfer<Input<Self>> | Unchecked<Given>,
  options?: LoadOptions,
): Self;
export function create(type: new () => object, data: unknown = {}, options?: LoadOptions): object {
  demandClass('create()', type);
  const ignoring = ignoresUnknown('create()', options);
  return fill(construct(modelOf(type), dataOf(type, data)), ignoring);
}

/** Under some compilers a class's own name, inside its body, is the class without `@model`. */
export function modelOf<Type extends object>(type: Type): Type {
  return (models.get(type) ?? type) as Type;
}

/**
 * A new object, with the data that it is to get. `tag` is a key that has chosen the class, and so
 * is no mistake where that has no such attribute.
 */
export function construct(type: new () => object, data: Data, tag?: string): Load {
  demandShallow(type);
  const self = constructUnchecked(type);
  // To ask for the prototype takes longer, and is needed only if a constructor returned another
  // object.
  const plan = self.constructor === type ? planOf(self, type.prototype as object) : planOf(self);
  return new Load(self, plan.whole(), data, 'create', tag);
}

/**
 * Writes the initial values of a new object, and returns it. The check comes after the transaction,
 * so that it sees what listeners make of the writes. Nested data recurses through here, 500 deep, so
 * the road has as few stack frames as it can.
 */
export function fill(load: Load, ignoring: boolean): object {
  const { self, plan } = load;
  if (plan.entries.length > SAFE_KEYS && now.wide !== self) {
    compactly(self, () => fill(load, ignoring));
    return self;
  }
  recordNew(self);
  const transaction = new Transaction(self);
  transaction.defersRules = true;
  load.isBare = plan.symbols.length === 0 && Object.keys(self).length === 0;
  transaction.run(write, load, ignoring);
  const hidden = load.isBare ? [] : hidingFields(self, plan);
  if (hidden.length === 0 && isSound(self, plan)) return self;
  const faults = unseen(() => faultsOfState(self, plan, hidden));
  if (faults.length > 0) throw invalid(self, faults);
  return self;
}

function write(_: Transaction, load: Load, ignoring: boolean): void {
  load.run(ignoring);
  if (load.faults !== undefined) throw invalid(load.self, withMissing(load, load.faults));
}

/** Adds what the data lacks to what was wrong in it. No fault stands twice. */
function withMissing({ self, plan, deferred }: Load, refused: Fault[]): Fault[] {
  // A setter that was never run might have supplied the rest.
  if (isHopeless(refused) || deferred) return refused;
  const faulty = new Set(refused.map(({ attribute }) => attribute));
  const missing = missingParts(self, plan, []).filter(({ attribute }) => !faulty.has(attribute));
  for (const { attribute } of missing) faulty.add(attribute);
  const isEcho = ({ attribute, unset }: Fault): boolean =>
    unset !== undefined && unset !== attribute && faulty.has(unset);
  return [...refused.filter(fault => !isEcho(fault)), ...missing];
}
