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
  /** Whether `hasAllValues` is the only check that an instance with no class field needs. */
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
  class Model extends Base {
    constructor(...args: unknown[]) {
      const { running } = construction;
      const isDirect = new.target === Model;
      const isCheckedByCreate = isDirect && construction.creating === Model;
      if (isCheckedByCreate) construction.creating = undefined;
      construction.running =
        isDirect && running === undefined
          ? alone
          : { prototype: new.target.prototype, outer: running };
      try {
        super(...args);
      } finally {
        construction.running = running;
      }
      const canUseSummary = isDirect && summary.revision === revision.current && summary.isPlain;
      if (
        canUseSummary &&
        Object.keys(this).length === 0 &&
        (isCheckedByCreate || (!context.isRecording && summary.hasAllValues(this)))
      )
        return;
      completeConstruction(this, isDirect, isDirect && !isCheckedByCreate);
    }
  }
  // The usual value of `construction.running`. To make it for each instance would be slow.
  const alone: Construction['running'] = { prototype: Model.prototype, outer: undefined };
  return Model;
}
