import { initialWrite } from '../state/initial-write.js';
import type { Key } from '../support/keys.js';
import { isKey } from '../support/objects.js';
import { type Property, traitsOf } from './property.js';
import type { Site } from './protocol.js';

/** A Site, with what only the library needs to know of it. */
export interface InnerSite extends Site {
  /** Under standard decorators it is set when the first instance is made. */
  holder: object | undefined;
  /** The top of the stack of layers, as far as it has been built. */
  top: Property<unknown> | undefined;
  /**
   * The descriptor with the layers of its declaration. A default value is written through these.
   */
  declaredProperty: Property<unknown> | undefined;
  /** What reads and writes run. */
  effective: Property<unknown> | undefined;
  /**
   * Returns the value of the member's initializer, where the compiler's private storage keeps that.
   */
  readonly initializer: ((self: object) => unknown) | undefined;
  /** Called with each instance once a standard decorator has written its initializer. */
  onInitialized: ((self: object) => void) | undefined;
}

export function createSite(
  name: Key,
  holder: object | undefined,
  initializer?: InnerSite['initializer'],
): InnerSite {
  const site: InnerSite = {
    name,
    holder,
    top: undefined,
    declaredProperty: undefined,
    effective: undefined,
    initializer,
    onInitialized: undefined,
    isSet: self => traitsOf(site.top).storage?.has(self) ?? true,
    isInitial: self => self === initialWrite.object && name === initialWrite.name,
  };
  return site;
}

/** Throws if a built-in layer was used as a decorator. Its second argument is then not a site. */
export function assertSite(layer: string, site: unknown): asserts site is Site {
  const { isSet, name = site } = Object(site) as Partial<Site>;
  if (isSet) return;
  const member = isKey(name) ? ` on ${String(name)}` : '';
  throw new TypeError(`${layer}${member} is a layer, not a decorator. Write @field(${layer})`);
}
