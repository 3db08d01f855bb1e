import type { Now } from '../../core/state/context.js';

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
  now: Now,
  revision: { readonly current: number },
  known: Known,
  finish: (self: object, isDirect: boolean, checks: boolean) => void,
): Constructor {
  return class Model extends Base {
    constructor(...args: unknown[]) {
      const { building } = now;
      const isDirect = new.target === Model;
      const isAwaited = isDirect && now.creating === Model;
      if (isAwaited) now.creating = undefined;
      now.building = { prototype: new.target.prototype, outer: building };
      try {
        super(...args);
      } finally {
        now.building = building;
      }
      const isUsual = isDirect && known.revision === revision.current && known.isPlain;
      if (
        isUsual &&
        Object.keys(this).length === 0 &&
        (isAwaited || (!now.recording && known.passes(this)))
      )
        return;
      finish(this, isDirect, isDirect && !isAwaited);
    }
  };
}
