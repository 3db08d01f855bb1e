// Turns any descriptor into a Property for one site: that is, for one attribute of one target.

import { assertArgument } from '../support/arguments.js';
import { className } from '../support/wording.js';
import { derive, nameOnce, Property, type PropertyParts } from './property.js';
import type { Descriptor } from './protocol.js';
import type { InnerSite } from './site.js';

/**
 * Builds a new Property for each site. Descriptors such as `field()` are blueprints, because each
 * use of them needs storage of its own.
 */
type Build = (site: InnerSite) => Property<unknown>;

const blueprints = new WeakMap<object, Build>();

/**
 * Makes `handle` usable as a descriptor. Wherever it is installed, `build` supplies the behaviour.
 */
export function asBlueprint<Handle extends object>(handle: Handle, build: Build): Handle {
  blueprints.set(handle, build);
  return Object.freeze(handle);
}

export function isBlueprint(value: unknown): boolean {
  return blueprints.has(value as object);
}

/** Whether the library made this descriptor. A part that it lacks is then meant to be absent. */
export function isLibraryDescriptor(value: unknown): boolean {
  return value instanceof Property || isBlueprint(value);
}

/** Throws unless `value` is a descriptor. With `partial`, an object literal may omit every part. */
export function assertDescriptor(
  where: string,
  value: unknown,
  partial = false,
): asserts value is Descriptor<unknown> {
  if (isLibraryDescriptor(value)) return;
  const what = 'a descriptor: an object with a get, set or delete method';
  assertArgument(typeof value === 'object' && value, where, what, value);
  const descriptor: Descriptor<unknown> = value;
  for (const part of ['get', 'set', 'delete', 'setName'] as const) {
    const method = descriptor[part];
    assertArgument(
      method === undefined || typeof method === 'function',
      where,
      `a method as ${part}`,
      method,
    );
  }
  const hasPart = descriptor.get ?? descriptor.set ?? descriptor.delete;
  assertArgument(hasPart || (partial && className(value) === 'Object'), where, what, value);
}

/** The Property that runs `descriptor` at `site`. */
export function bind(descriptor: Descriptor<unknown>, site: InnerSite): Property<unknown> {
  const build = blueprints.get(descriptor);
  if (build) return (site.declaredProperty = derive(build(site), {}, { name: site.name }));
  if (descriptor instanceof Property) {
    nameOnce(descriptor, site.name);
    return derive(descriptor, {}, { name: site.name });
  }
  const parts = boundParts(descriptor, site);
  return new Property(parts, { name: site.name, maskable: !parts.set && !parts.delete });
}

/** Calls `setName` on a user's descriptor, and returns its methods, bound to it. */
export function boundParts(
  descriptor: Descriptor<unknown>,
  site: InnerSite,
): PropertyParts<unknown> {
  descriptor.setName?.(site.name);
  return {
    get: descriptor.get?.bind(descriptor),
    set: descriptor.set?.bind(descriptor),
    delete: descriptor.delete?.bind(descriptor),
    doc: descriptor.doc,
  };
}
