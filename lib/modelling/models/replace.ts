import { hasDerivation } from '../../core/derived/derivation.js';
import { ownMembers } from '../../core/descriptors/listing.js';
import { attributesNamed, installationAt } from '../../core/descriptors/lookup.js';
import { unwrapView } from '../../core/descriptors/views.js';
import { assertObject } from '../../core/support/arguments.js';
import { isHiddenSlotKey } from '../../core/support/keys.js';
import { dataProperty, type Member, parentOf } from '../../core/support/objects.js';
import { markConstructed } from '../plan/construction.js';
import { assertNotTooDeep } from '../plan/depth-limit.js';
import { planOfAny } from '../plan/plan.js';
import { compactly } from '../plan/shapes.js';
import { fillFromLoad } from '../transfer/fill.js';
import {
  dataOf,
  ignoresUnknown,
  type IgnoreUnknown,
  type Input,
  type LoadOptions,
  type Unchecked,
} from '../transfer/input.js';
import { Load } from '../transfer/load.js';

/** `replace` inside a class, where the type of `this` is not known yet. */
export function replace<Self extends object, Name extends keyof Self>(
  object: Self,
  changes: Pick<Self, Name>,
  options?: LoadOptions,
): Self;
/** With `unknown: 'ignore'`, a literal may have further keys. */
export function replace<Self extends object>(
  object: Self,
  changes: NoInfer<Input<Self>> & Record<string, unknown>,
  options: IgnoreUnknown,
): Self;
/**
 * A shallow copy, made without the constructor, with `changes` as initial values, then checked. The
 * copy has no listeners. Its caches are empty, and it gets its own live collections.
 *
 * @example
 * ```ts
 * class User { @field(readonly) accessor age = 36; }
 * const user = new User();
 * console.log(replace(user, { age: 37 }).age, user.age); // logs 37 36
 * ```
 */
export function replace<Self extends object, Data = never>(
  object: Self,
  changes?: NoInfer<Input<Self>> | Unchecked<Data>,
  options?: LoadOptions,
): Self;
export function replace(object: object, changes: unknown = {}, options?: LoadOptions): object {
  assertObject('replace()', object);
  const ignoreUnknown = ignoresUnknown('replace()', options);
  const data = dataOf(object, changes);
  assertNotTooDeep(object);
  const original = unwrapView(object);
  const copy = Object.create(parentOf(original)) as object;
  for (const member of ownMembers(original)) {
    const own = copyOf(member);
    if (own) Object.defineProperty(copy, member.name, own);
  }
  const plan = planOfAny(copy);
  if (plan.rules.length > 0) markConstructed(copy);
  compactly(copy, plan, () => {
    for (const { name, key, field, attribute } of plan.entries) {
      if (!field?.has(original) || Object.hasOwn(data, name) || Object.hasOwn(data, key)) continue;
      // Run the original's factory now, so that the copy shares its result whether or not it has
      // been read.
      field.storeDefault(original, copy);
      const copyValue = attribute.traits.copy;
      if (copyValue) field.store(copy, copyValue(field.read(original), copy));
    }
  });
  fillFromLoad(new Load(copy, plan, data, 'replace'), ignoreUnknown, true);
  return copy;
}

/** The own property that the copy gets. The copy of a frozen object is not frozen. */
function copyOf(member: Member): PropertyDescriptor | undefined {
  const { holder, name } = member;
  if (isHiddenSlotKey(name)) return undefined;
  // An extension of one object overrides that object alone.
  const installation = installationAt(member);
  const own = installation?.displaced ? installation.displaced() : member.own;
  if (!own || !('value' in own)) return own && { ...own, configurable: true };
  const isCached = !own.enumerable && hasDerivation(attributesNamed(holder, name)[0]);
  return isCached ? undefined : dataProperty(own.value, own.enumerable);
}
