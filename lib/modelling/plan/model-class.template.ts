import type { Context } from '../../core/state/context.js';

export type Constructor = new (...args: unknown[]) => object;

/** What spares most instances a look at their plan. */
export interface Known {
  /** The revision at which the rest was right. */
  revision: number;
  /** Whether each field that is due has a value. */
  passes: (self: object) => boolean;
  /** Whether that is all there is to check, in an instance with no class field. */
  isPlain: boolean;
}

/** A subclass that calls `finish` once the constructor has ended, unless that would do nothing. */
export default function modelClass(
  Base: Constructor,
  context: Context,
  revision: { readonly current: number },
  known: Known,
  completeConstruction: (self: object, isDirect: boolean, checks: boolean) => void,
): Constructor {
  return class Model extends Base {
    constructor(...args: unknown[]) {
      const { building } = context;
      const isDirect = new.target === Model;
      const isAwaited = isDirect && context.creating === Model;
      if (isAwaited) context.creating = undefined;
      context.building = { prototype: new.target.prototype, outer: building };
      try {
        super(...args);
      } finally {
        context.building = building;
      }
      const isUsual = isDirect && known.revision === revision.current && known.isPlain;
      if (
        isUsual &&
        Object.keys(this).length === 0 &&
        (isAwaited || (!context.isRecording && known.passes(this)))
      )
        return;
      completeConstruction(this, isDirect, isDirect && !isAwaited);
    }
  };
}
