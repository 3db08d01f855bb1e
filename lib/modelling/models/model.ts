import { classContext, decoratorCall } from '../../core/decorators/dialects.js';
import { unmask } from '../../core/descriptors/mask.js';
import type { AnyClass } from '../../core/descriptors/protocol.js';
import { validationError } from '../../core/errors/validation-error.js';
import { untrack } from '../../core/state/context.js';
import { revision } from '../../core/state/revision.js';
import { recordNew } from '../../core/state/rollback.js';
import { assertClass, assertOptions } from '../../core/support/arguments.js';
import { INSPECT, type Key } from '../../core/support/keys.js';
import { chainOf, dataProperty, isPlainObject, parentOf } from '../../core/support/objects.js';
import {
  createModelClass,
  isClassConstructing,
  markConstructed,
  takeUnchecked,
} from '../plan/construction.js';
import { ENUMERABLE, isEnumerable, showFields } from '../plan/enumerable.js';
import { hidingFields } from '../plan/hidden-attributes.js';
import type { Constructor, PlanSummary } from '../plan/model-class.template.js';
import { passesQuickCheck, rawIssuesOfObject } from '../plan/object-issues.js';
import { isOrdinary } from '../plan/ordinary.js';
import { classPlan, type Plan, planOf } from '../plan/plan.js';
import { compactly } from '../plan/shapes.js';
import { ruleHooks, Transaction } from '../plan/transaction.js';
import { exposeCycles } from '../transfer/cycles.js';
import { Load } from '../transfer/load.js';
import { savedData } from '../transfer/snapshot.js';
import { hasNonPlatformHook, inspect } from './inspect.js';
import { lastInitializer, standInFor } from './own-name.js';

/** What `model` accepts. */
export interface ModelOptions {
  /**
   * Whether each instance also has its readable fields as own enumerable accessors, for spread,
   * `Object.keys` and other tools to see. That makes it much slower. Subclasses inherit the option.
   */
  readonly enumerable?: boolean | undefined;
}

const modelPrototypes = new WeakSet<object>();

/**
 * Makes a class a model: each instance is checked when its constructor ends, and has `toJSON`.
 * Returns the class to use, which may be a subclass of the same name.
 *
 * @example
 * ```ts
 * @model class User { @field(required) accessor name!: string; }
 * console.log(JSON.stringify(create(User, { name: 'Ada' }))); // logs {"name":"Ada"}
 * new User(); // throws User.name is required
 * ```
 */
export function model<Class extends AnyClass>(type: Class, context?: ClassDecoratorContext): Class;
/** `model` with options, by a plain call. */
export function model<Class extends AnyClass>(type: Class, options: ModelOptions): Class;
/** `@model(options)`. */
export function model(
  options: ModelOptions,
): <Class extends AnyClass>(type: Class, context?: ClassDecoratorContext) => Class;
export function model(...args: unknown[]): unknown {
  const [first, second] = args;
  if (args.length > 1 || !isPlainObject(first))
    return makeModel(
      args,
      isPlainObject(second) && !decoratorCall(args) ? checkedOptions(second) : {},
    );
  const options = checkedOptions(first);
  return (...call: unknown[]) => makeModel(call, options);
}

function checkedOptions(options: object): ModelOptions {
  assertOptions('model()', options, { enumerable: 'boolean' });
  return options;
}

function makeModel(args: readonly unknown[], { enumerable }: ModelOptions): AnyClass {
  const context = classContext('@model', args);
  const type = args[0] as AnyClass;
  assertClass('model()', type);
  const Model = (context && inPlace(type)) || subclass(type as Constructor);
  // A standard decorator may change the class itself, because no other code has seen that yet.
  const { prototype } = context ? type : Model;
  if (!('toJSON' in prototype)) addMember(prototype as object, 'toJSON', toJSON);
  if (!hasNonPlatformHook(prototype as object)) addMember(prototype as object, INSPECT, inspect);
  if (enumerable !== undefined) addMember(prototype as object, ENUMERABLE, enumerable);
  modelPrototypes.add(prototype as object);
  if (context && Model !== type) standInFor(type, Model, context);
  return Model;
}

export function isModel(self: object): boolean {
  return chainOf(self).some(link => modelPrototypes.has(link));
}

function subclass(type: Constructor): AnyClass {
  const summary: PlanSummary = { revision: -1, hasAllValues: () => false, isPlain: false };
  const Model: Constructor = createModelClass(type, summary, (...args) => {
    if (summary.revision !== revision.current)
      updateSummary(summary, classPlan(Model.prototype as object), args[0]);
    completeConstruction(...args);
  });
  for (const key of ['name', 'length'] as const) {
    Object.defineProperty(Model, key, { value: type[key] });
  }

  return Model;
}

/** `example` has just been constructed. */
function updateSummary(summary: PlanSummary, plan: Plan, example: object): void {
  summary.isPlain = !plan.checkContracts && plan.rules.length === 0 && isOrdinary(example, plan);
  summary.hasAllValues = plan.hasAllValues;
  summary.revision = revision.current;
}

/**
 * Returns `type` itself if its constructor is known to end with one of the library's initializers,
 * which can then run the check. Otherwise `undefined`: a subclass is needed.
 */
function inPlace(type: AnyClass): AnyClass | undefined {
  const site = lastInitializer(type);
  if (!site) return undefined;
  site.onInitialized = self => {
    const isDirect = parentOf(self) === type.prototype;
    completeConstruction(self, isDirect, isDirect && !takeUnchecked(type));
  };
  return type;
}

/**
 * Runs when a model's constructor ends. `isDirect` is false if a subclass's constructor is still to
 * run. `checks` is false then too, and also when `create` will check the object later.
 */
function completeConstruction(self: object, isDirect: boolean, checks: boolean): void {
  const plan = planOf(self);
  const hidden = hidingFields(self, plan);
  recordNew(self);
  if (hidden.length > 0) adoptClassFields(self, plan, hidden);
  if (isEnumerable(self)) showFields(self, plan);
  if (plan.rules.length > 0 && (isDirect || !isClassConstructing(self))) markConstructed(self);
  if (!checks || passesQuickCheck(self, plan)) return;
  try {
    const rawIssues = compactly(self, plan, () => untrack(rawIssuesOfObject, self, plan));
    if (rawIssues.length > 0) throw validationError(self, rawIssues);
  } catch (error) {
    ruleHooks.abandon?.(self);
    throw error;
  }
}

/**
 * Removes the class fields that hide attributes, and writes their values through those attributes.
 */
function adoptClassFields(self: object, plan: Plan, hidden: readonly Key[]): void {
  const data = Object.fromEntries(hidden.map(name => [name, Reflect.get(self, name)]));
  for (const name of hidden) unmask(self, name);
  const transaction = new Transaction(self);
  transaction.defersRules = true;
  transaction.run(writeAll, new Load(self, plan, data, 'create'), false);
}

function writeAll(_: Transaction, load: Load, ignoreUnknown: boolean): void {
  load.run(ignoreUnknown);
  if (load.rawIssues) throw validationError(load.self, load.rawIssues);
}

function addMember(prototype: object, name: Key, value: unknown): void {
  Object.defineProperty(prototype, name, dataProperty(value, false));
}

/** The `toJSON` that `@model` adds. */
export function toJSON(this: object, key?: unknown): object {
  return exposeCycles(this, savedData(this), key);
}
