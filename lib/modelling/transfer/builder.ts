import { specialize } from '../../core/codegen.js';
import type { RawIssue } from '../../core/errors/validation-error.js';
import { refuse, type Refused } from '../../core/fields/refusal.js';
import { context } from '../../core/state/context.js';
import { revision } from '../../core/state/revision.js';
import { recordNew } from '../../core/state/rollback.js';
import { assertClass } from '../../core/support/arguments.js';
import { chainOf, hasKeys, isPlainObject } from '../../core/support/objects.js';
import { construction, models } from '../plan/construction.js';
import { assertNotTooDeep } from '../plan/depth-limit.js';
import { isOrdinary } from '../plan/ordinary.js';
import { classPlan, type Plan, planOf } from '../plan/plan.js';
import { isWide } from '../plan/shapes.js';
import { ruleHooks } from '../plan/transaction.js';
import classSteps, { type ClassSteps } from './class-steps.template.js';
import { destinationOf } from './destination.js';
import { fill, fillFromLoad, issuesOfFilled, runOrUndo } from './fill.js';
import { type KeyLoop, keyLoopFor } from './key-loop.js';
import { Load } from './load.js';
import type { Data } from './snapshot.js';

const builders = new WeakMap<object, Builder>();

/** Constructs the instances of one class for `create`, `nested` and `schemaOf`, and keeps its plan. */
export class Builder {
  /**
   * The class that `@model` made of the given one, if any. Under some compilers, a class's name
   * inside its own body means the undecorated class.
   */
  readonly type: new () => object;
  readonly steps: ClassSteps;
  #revision = -1;
  #plan!: Plan;
  /** See `Load.completeCount`. */
  #completeCount = -1;
  /**
   * Absent where code cannot be generated, where an attribute is named by a symbol, and where
   * `isOrdinary` is false.
   */
  #keyLoop: KeyLoop | undefined = undefined;
  /** The own keys of the instance that `#update` saw. The loop needs the same keys. */
  #ownKeys: readonly string[] = [];
  /** Whether it has no invariants and few attributes, so that it can share an enclosing transaction. */
  #isSimple = false;

  static for(given: new () => object, where: string): Builder {
    return builders.get(given) ?? Builder.#add(given, where);
  }

  static #add(given: new () => object, where: string): Builder {
    assertClass(where, given);
    const builder = new Builder((models.get(given) ?? given) as typeof given);
    builders.set(given, builder);
    return builder;
  }

  private constructor(type: new () => object) {
    this.type = type;
    this.steps = specialize(undefined, classSteps, type, construction, isPlainObject);
  }

  /**
   * Constructs an object, fills it from `data` and checks it. `tag` is the key that chose the class in
   * `nested(key, table)`. It is not refused if the class has no such attribute. For `isTop`, see `fill`.
   */
  build(
    data: Data,
    ignoreUnknown: boolean,
    tag: string | undefined,
    isTop: boolean,
  ): object | Refused {
    assertNotTooDeep(this.type);
    const self = this.steps.construct();
    if (this.#revision !== revision.current) this.#update(self);
    const plan = this.#plan;
    if (this.#keyLoop === undefined || !this.steps.isOfClass(self) || !hasKeys(self, this.#ownKeys))
      return fillFromLoad(
        this.#loadFor(self, planOf(self).assertOneCopy(), data, tag),
        ignoreUnknown,
        isTop,
      );
    if (isTop || !this.#isSimple || !context.isRecording || context.consumer !== undefined)
      return this.#fill(self, data, ignoreUnknown, tag, isTop);
    // A transaction is open, usually that of an enclosing load, and serves for this object too.
    recordNew(self);
    const rawIssues =
      this.#write(self, data, ignoreUnknown, tag) ?? issuesOfFilled(self, plan, false);
    if (rawIssues === undefined) return self;
    ruleHooks.abandon?.(self, context.journal!.entries);
    return refuse(rawIssues);
  }

  #fill(
    self: object,
    data: Data,
    ignoreUnknown: boolean,
    tag: string | undefined,
    isTop: boolean,
  ): object | Refused {
    return fill(self, this.#plan, () => this.#write(self, data, ignoreUnknown, tag), isTop, false);
  }

  /** Runs the generated loop, and then a `Load` if the loop has stopped early. */
  #write(
    self: object,
    data: Data,
    ignoreUnknown: boolean,
    tag: string | undefined,
  ): RawIssue[] | undefined {
    const { entries, callbacks } = context.journal!;
    const plan = this.#plan;
    const handover = this.#keyLoop!(self, data, ignoreUnknown, tag);
    if (handover === undefined) return undefined;
    const load = this.#loadFor(self, plan, data, tag);
    load.handover = handover;
    return runOrUndo(load, ignoreUnknown, entries, callbacks);
  }

  #loadFor(self: object, plan: Plan, data: Data, tag: string | undefined): Load {
    const load = new Load(self, plan, data, 'create', tag);
    if (plan === this.#plan) load.completeCount = this.#completeCount;
    return load;
  }

  /** `example` has just been constructed. */
  #update(example: object): void {
    const plan = classPlan(this.type.prototype as object).assertOneCopy();
    const symbols = chainOf(example).flatMap(link => Object.getOwnPropertySymbols(link));
    const isWritable = (key: symbol): boolean => typeof destinationOf(example, key) !== 'string';

    this.#plan = plan;
    this.#ownKeys = Object.keys(example);
    this.#completeCount = symbols.some(isWritable)
      ? -1
      : plan.entries.filter(({ set }) => set).length;
    const canUseLoop = plan.symbols.length === 0 && isOrdinary(example, plan);
    this.#keyLoop = canUseLoop ? keyLoopFor(plan, this.#completeCount) : undefined;
    this.#isSimple = plan.rules.length === 0 && !isWide(plan);
    this.#revision = revision.current;
  }
}
