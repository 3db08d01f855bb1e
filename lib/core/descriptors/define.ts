import { hooks, noteDeclared } from '../state/revision.js';
import { assertObject } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { enumerableKeys, ownMember } from '../support/objects.js';
import { label } from '../support/wording.js';
import { assertDescriptor } from './bind.js';
import { type Accessor, prepare } from './installation.js';
import type { Descriptor } from './protocol.js';
import { createSite } from './site.js';

/** Descriptors for some of a target's members, each of that member's type. */
export type Descriptors<Target> = {
  readonly [Name in keyof Target]?: Descriptor<Target[Name], Target>;
};

/**
 * Installs descriptors on `target`, all or none, in place of what was there. Returns `target`.
 *
 * @example
 * ```ts
 * class User { declare name: string; }
 * define(User.prototype, { name: field({ default: 'Guest' }) });
 * console.log(new User().name); // logs Guest
 * ```
 */
export function define<Target extends object>(
  target: Target,
  descriptors: NoInfer<Descriptors<Target>>,
): Target {
  assertObject('define()', target);
  assertObject('define()', descriptors);
  const entries = enumerableKeys(descriptors).map(name => {
    const descriptor: unknown = Reflect.get(descriptors, name);
    assertDescriptor(label(target, name), descriptor);
    assertDefinable(target, name);
    return { name, descriptor };
  });
  // Users' layers and setName may throw, so they all run before the target is touched.
  const prepared = entries.map(({ name, descriptor }) =>
    prepare(descriptor, createSite(name, target)),
  );
  const whenChanged = entries.map(({ name }) => hooks.changing?.(target, name));
  for (const { site, accessor } of prepared) defineAccessor(target, site.name, accessor);
  for (const { name } of entries) noteDeclared(target, name);
  for (const changed of whenChanged) changed?.();
  return target;
}

/** Whether an accessor can be put on `target`. */
export function isDefinable(target: object, name: Key): boolean {
  return ownMember(target, name)?.own.configurable ?? Object.isExtensible(target);
}

export function assertDefinable(target: object, name: Key): void {
  if (isDefinable(target, name)) return;
  const cause = Object.isExtensible(target)
    ? 'it is not configurable'
    : 'the target is not extensible';
  throw new TypeError(`${label(target, name)} cannot be defined: ${cause}`);
}

export function defineAccessor(
  target: object,
  name: Key,
  accessor: Accessor,
  enumerable = false,
): void {
  Object.defineProperty(target, name, { ...accessor, enumerable, configurable: true });
}
