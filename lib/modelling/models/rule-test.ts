// Tests one invariant. Plans get this code from `invariant`, so other programs do not bundle it.

import { findAttribute, isAbstract } from '../../core/descriptors/lookup.js';
import { attributeOf } from '../../core/descriptors/per-class.js';
import { fieldStorageOf } from '../../core/fields/field-storage.js';
import { assertSync } from '../../core/fields/predicate.js';
import { readSilently, silently } from '../../core/reactivity/silent-reads.js';
import type { Key } from '../../core/support/keys.js';

/**
 * Returns a function that says whether an object satisfies `predicate`. The rule is skipped until
 * all the named attributes have values. `holder` is usually the prototype of those objects.
 */
export function ruleTest(
  holder: object,
  names: readonly Key[],
  predicate: (self: object) => unknown,
): (self: object) => boolean {
  // To ask a field whether its value is stored is much quicker than `hasValue`.
  const isStored = names.map(
    name => fieldStorageOf(findAttribute(holder, name)?.traits ?? {})?.isStored,
  );
  return self => {
    for (let i = 0; i < names.length; i++) {
      if (!isStored[i]?.(self) && !hasValue(self, names[i]!)) return true;
    }
    const verdict = silently(predicate, self);
    if (verdict !== true) assertSync(verdict, self, names[0]!);
    return !!verdict;
  };
}

/** A field knows whether it has a value. Anything else has one unless it reads as `undefined`. */
function hasValue(self: object, name: Key): boolean {
  const attribute = attributeOf(self, name);
  if (attribute?.traits.storage) return attribute.traits.storage.has(self);
  if (attribute && isAbstract(attribute)) return false;
  return (attribute && !attribute.layered.fget) || readSilently(self, name) !== undefined;
}
