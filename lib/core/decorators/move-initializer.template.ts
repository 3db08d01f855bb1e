import type { Accessor } from '../descriptors/installation.js';
import type { Write } from '../descriptors/protocol.js';
import type { InnerSite } from '../descriptors/site.js';

export interface Timing {
  /**
   * Whether the compiler runs added initializers after the member's storage exists, as all but swc do.
   * The first instance decides it.
   */
  isAfter: boolean | undefined;
}

interface Parts {
  readonly site: InnerSite;
  readonly timing: Timing;
  readonly onFirstInstance: (self: object) => void;
  readonly native: Accessor;
  readonly write: Write;
  readonly recordNew: (self: object) => void;
}

/**
 * Returns the `addInitializer` callback that writes a member's initial value through its
 * descriptor.
 */
export default function moveInitializer(parts: Parts): (this: object) => void {
  const { site, timing, onFirstInstance, native, write, recordNew } = parts;
  return function () {
    if (timing.isAfter === undefined) onFirstInstance(this);
    recordNew(this);
    const value = timing.isAfter === true ? native.get.call(this) : undefined;
    if (value !== undefined) {
      if (site.initializer === undefined) native.set.call(this, undefined);
      write(this, value);
    }
    site.onInitialized?.(this);
  };
}
