import { context } from '../state/context.js';
import type { Key } from '../support/keys.js';
import { isKey } from '../support/objects.js';
import { type Property, traitsOf } from './property.js';
import type { Site, Write } from './protocol.js';

/** A Site, with what only the library needs to know of it. */
export interface InnerSite extends Site {
  /** Under standard decorators the first instance reveals it. */
  holder: object | undefined;
  /** The top of the stack of layers, as far as it has been built. */
  top: Property<unknown> | undefined;
  /** The declaration with its own layers: what a default meets. */
  declared: Property<unknown> | undefined;
  /** What reads and writes run. */
  effective: Property<unknown> | undefined;
  /** Fetches the member's initializer from the compiler's storage, where that keeps it. */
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
    declared: undefined,
    effective: undefined,
    initializer,
    onInitialized: undefined,
    isSet: self => traitsOf(site.top).storage?.has(self) ?? true,
    isInitial: self => self === context.initialObject && name === context.initialName,
  };
  return site;
}

/**
 * Writes an initial value. It takes the same road as any other, so a layer needs to know nothing
 * of it. The mark covers one attribute of one object: whatever else a layer writes is ordinary.
 */
export function writeInitial(set: Write, self: object, name: Key, value: unknown): void {
  const { initialObject, initialName } = context;
  context.initialObject = self;
  context.initialName = name;
  try {
    set(self, value);
  } finally {
    context.initialObject = initialObject;
    context.initialName = initialName;
  }
}

/** Refuses a built-in layer that is used as a decorator, and so is given no site. */
export function assertSite(layer: string, site: unknown): asserts site is Site {
  const { isSet, name = site } = Object(site) as Partial<Site>;
  if (isSet) return;
  const member = isKey(name) ? ` on ${String(name)}` : '';
  throw new TypeError(`${layer}${member} is a layer, not a decorator. Write @field(${layer})`);
}
