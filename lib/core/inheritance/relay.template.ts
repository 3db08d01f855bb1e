import type { Accessor } from '../descriptors/installation.js';
import type { Write } from '../descriptors/protocol.js';
import type { Context } from '../state/context.js';

/** The functions behind an accessor whose behaviour can change. */
export interface Route {
  revision: number;
  get: (self: object) => unknown;
  set: Write;
  innerSet: Write;
}

/**
 * An accessor that calls the functions in `route`, after refreshing them if a class has changed.
 */
export default function relay(
  route: Route,
  revision: { readonly current: number },
  context: Readonly<Context>,
  refresh: (self: object) => void,
): Accessor {
  return {
    get() {
      if (route.revision !== revision.current) refresh(this);
      return route.get(this);
    },
    set(value) {
      if (route.revision !== revision.current) refresh(this);
      if (context.consumer === undefined) route.innerSet(this, value);
      else route.set(this, value);
    },
  };
}
