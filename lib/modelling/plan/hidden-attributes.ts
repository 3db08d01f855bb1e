// Finds the own properties of an object, usually class fields, that hide its attributes.

import { hidesAttribute } from '../../core/descriptors/lookup.js';
import type { Key } from '../../core/support/keys.js';
import { ownMember } from '../../core/support/objects.js';
import type { Plan } from './plan.js';

const NONE: readonly Key[] = [];

/** Those of the object's own `keys` that shadow one of the library's data descriptors. */
export function hiddenNames(self: object, plan: Plan, keys: readonly Key[]): readonly Key[] {
  let found = NONE;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i]!;
    if (plan.byKey.has(key) && hidesAttribute(ownMember(self, key))) found = [...found, key];
  }
  return found;
}

/**
 * The attributes that class fields hide. It looks only at enumerable string keys and those that the
 * plan lists, because `Reflect.ownKeys` is slow.
 */
export function hidingFields(self: object, plan: Plan): readonly Key[] {
  const keys = Object.keys(self);
  const { symbols, errorKeys } = plan;
  const hasOthers = symbols.length + errorKeys.length > 0;
  return hiddenNames(
    self,
    plan,
    hasOthers ? [...new Set([...keys, ...symbols, ...errorKeys])] : keys,
  );
}
