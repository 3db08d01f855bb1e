import { demandObject } from '../core/arguments.js';
import { isScratchKey } from '../core/keys.js';
import { attributesNamed, findAttribute, installationAt } from '../core/lookup.js';
import { dataProperty, type Member, ownMember, parentOf } from '../core/objects.js';
import { sourceOf } from '../core/stand-ins.js';
import { compactly } from '../storage/compact.js';
import { demandValues, initialize, type Unchecked, type Values } from './assign.js';
import { check } from './check.js';
import { markFinished } from './construction.js';
import { installedNames } from './names.js';

/**
 * A shallow copy, made without the constructor, with `changes` as initial values, then checked.
 * It has no listeners and empty caches.
 */
export function replace<Self extends object, Input extends object = never>(
  object: Self,
  changes: NoInfer<Values<Self>> | Unchecked<Input> = {},
): Self {
  demandObject('replace()', object);
  demandValues('replace()', changes);
  const source = sourceOf(object);
  const copy = Object.create(parentOf(source)) as Self;
  for (const key of Reflect.ownKeys(source)) {
    const own = copyOf(ownMember(source, key)!);
    if (own) Object.defineProperty(copy, key, own);
  }
  markFinished(copy);
  compactly(copy, () => {
    // The two share what a factory makes, whether or not anybody has read it yet.
    for (const name of installedNames(source)) {
      if (!Object.hasOwn(changes, name))
        findAttribute(source, name)?.traits.storage?.settle?.(source, copy);
    }
    initialize(copy, changes);
    check(copy);
  });
  return copy;
}

/** The own property that the copy gets. The copy of a frozen object is not frozen. */
function copyOf(member: Member): PropertyDescriptor | undefined {
  const { holder, name } = member;
  if (isScratchKey(name)) return undefined;
  // An extension of one object overrides that object alone.
  const installation = installationAt(member);
  const own = installation?.displaced ? installation.displaced() : member.own;
  if (!own || !('value' in own)) return own && { ...own, configurable: true };
  const isCached = !own.enumerable && attributesNamed(holder, name)[0]?.traits.caches;
  return isCached ? undefined : dataProperty(own.value, own.enumerable);
}
