import { Transaction } from '../plan/transaction.js';
import { demandClass } from '../../core/support/arguments.js';
import { specialize } from '../../core/codegen.js';
import { recordNew } from '../../core/state/journal.js';
import { unmask } from '../../core/descriptors/mask.js';
import { now, unseen } from '../../core/state/context.js';
import { dataProperty, parentOf } from '../../core/support/objects.js';
import type { AnyClass, Key } from '../../core/descriptors/protocol.js';
import { revision } from '../../core/state/revision.js';
import { invalid } from '../../core/errors/validation-error.js';
import { classContext } from '../../core/decorators/dialects.js';
import { compactly } from '../../core/fields/compact.js';
import { faultsOfState, hidingFields, isSound } from '../plan/object-issues.js';
import { isBuilding, markFinished } from '../plan/construction.js';
import { INSPECT, inspect } from './inspect.js';
import { Load } from '../transfer/load.js';
import modelClass, { type Constructor, type Known } from '../plan/model-class.template.js';
import { lastInitializer, standInFor } from './own-name.js';
import { classPlan, type Plan, planOf } from '../plan/plan.js';
import { savedData } from '../transfer/snapshot.js';

/** A model class of the same name. Each instance is checked once it has been constructed. */
export function model<Class extends AnyClass>(type: Class, context?: ClassDecoratorContext): Class;
export function model(...args: [AnyClass, ...unknown[]]): AnyClass {
  const context = classContext('@model', args);
  const [type] = args;
  demandClass('model()', type);
  const Model = (context && inPlace(type)) || subclass(type as Constructor);
  // As a standard decorator it may change the class, which nobody else has seen.
  const { prototype } = context ? type : Model;
  addMethod(prototype as object, 'toJSON', toJSON);
  addMethod(prototype as object, INSPECT, inspect);
  if (context && Model !== type) standInFor(type, Model, context);
  return Model;
}

/** Whether `self` is an instance of a model, or of a subclass of one. */
export function isModel(self: object): boolean {
  return (self as Record<symbol, unknown>)[INSPECT] === inspect;
}

function subclass(type: Constructor): AnyClass {
  const known: Known = { revision: -1, passes: () => false, isPlain: false };
  const Model: Constructor = specialize(
    undefined,
    modelClass,
    type,
    now,
    revision,
    known,
    (...args) => {
      if (known.revision !== revision.current) learn(known, classPlan(Model.prototype as object));
      finish(...args);
    },
  );
  for (const key of ['name', 'length'] as const) {
    Object.defineProperty(Model, key, { value: type[key] });
  }
  return Model;
}

function learn(known: Known, plan: Plan): void {
  const { hasContracts, isCustomised, rules, symbols } = plan;
  known.isPlain = !hasContracts && !isCustomised && rules.length + symbols.length === 0;
  known.passes = plan.isComplete;
  known.revision = revision.current;
}

/**
 * Where the constructor is known to end with one of the library's initializers, that finishes it.
 */
function inPlace(type: AnyClass): AnyClass | undefined {
  const site = lastInitializer(type);
  if (!site) return undefined;
  site.onStart = self => {
    const isDirect = parentOf(self) === type.prototype;
    const isAwaited = isDirect && now.creating === type;
    if (isAwaited) now.creating = undefined;
    finish(self, isDirect, isDirect && !isAwaited);
  };
  return type;
}

/** `isDirect` says that no subclass's constructor is still to run. */
function finish(self: object, isDirect: boolean, checks: boolean): void {
  const plan = planOf(self);
  const hidden = hidingFields(self, plan);
  recordNew(self);
  if (hidden.length > 0) adoptClassFields(self, plan, hidden);
  if (plan.rules.length > 0 && (isDirect || !isBuilding(self, now.building))) markFinished(self);
  if (!checks || isSound(self, plan)) return;
  compactly(self, () => {
    const faults = unseen(() => faultsOfState(self, plan, []));
    if (faults.length > 0) throw invalid(self, faults);
  });
}

/** Passes each own property that hides a descriptor through that descriptor. */
function adoptClassFields(self: object, plan: Plan, hidden: readonly Key[]): void {
  const data = Object.fromEntries(hidden.map(name => [name, Reflect.get(self, name)]));
  for (const name of hidden) unmask(self, name);
  const transaction = new Transaction(self);
  transaction.defersRules = true;
  transaction.run(writeAll, new Load(self, plan, data, 'create'), false);
}

function writeAll(_: Transaction, load: Load, ignoring: boolean): void {
  load.run(ignoring);
  if (load.faults) throw invalid(load.self, load.faults);
}

function addMethod(prototype: object, name: Key, method: unknown): void {
  if (!(name in prototype)) Object.defineProperty(prototype, name, dataProperty(method, false));
}

function toJSON(this: object): object {
  return savedData(this);
}
