import type { Context } from '../../core/state/context.js';

export type Constructor = new (...args: unknown[]) => object;

/** Which constructors are running. `construction.ts` owns the one object of this type. */
export interface Construction {
  /** The prototypes of the models whose constructors are running, innermost first. */
  running: { readonly prototype: object; readonly outer: Construction['running'] } | undefined;
  /** The class that `create` is constructing. Its check must wait until the data is written. */
  creating: object | undefined;
}

/**
 * The few facts from a class's plan that its constructor needs, so that it need not look the plan
 * up.
 */
export interface PlanSummary {
  /** The revision at which the other fields were filled in. */
  revision: number;
  /** The plan's `hasAllValues`. */
  hasAllValues: (self: object) => boolean;
  /** Whether `hasAllValues` is all that a new instance needs. `updateSummary` in `model.ts` decides. */
  isPlain: boolean;
}

/** A subclass whose constructor ends by calling `completeConstruction`, if that has work to do. */
export default function modelClass(
  Base: Constructor,
  construction: Construction,
  context: Readonly<Context>,
  revision: { readonly current: number },
  summary: PlanSummary,
  completeConstruction: (self: object, isDirect: boolean, checks: boolean) => void,
): Constructor {
  /** Notes that a constructor is running. Returns whether `create` is going to check its instance. */
  const begin = (target: Constructor): boolean => {
    const { running } = construction;
    const isDirect = target === Model;
    construction.running =
      isDirect && running === undefined
        ? outermost
        : { prototype: target.prototype as object, outer: running };
    if (!isDirect || construction.creating !== Model) return false;
    construction.creating = undefined;
    return true;
  };
  const end = (self: object, isDirect: boolean, isCheckedByCreate: boolean): void => {
    const canUseSummary = isDirect && summary.revision === revision.current && summary.isPlain;
    const isComplete =
      canUseSummary && (isCheckedByCreate || (!context.isRecording && summary.hasAllValues(self)));
    if (!isComplete) completeConstruction(self, isDirect, isDirect && !isCheckedByCreate);
  };
  class Model extends Base {
    // oxlint-disable constructor-super
    // @ts-expect-error: it returns the instance, and so needs no `super()`.
    constructor(...args: unknown[]) {
      const { running } = construction;
      const isCheckedByCreate = begin(new.target);
      let self: object;
      try {
        // V8 can inline the base's constructor here. Into `super()` it cannot, if that has class fields.
        self = Reflect.construct(Base, args, new.target);
      } finally {
        construction.running = running;
      }
      end(self, new.target === Model, isCheckedByCreate);
      return self;
    }
  }
  // The usual value of `construction.running`. To make it for each instance would be slow.
  const outermost: Construction['running'] = { prototype: Model.prototype, outer: undefined };
  return Model;
}
