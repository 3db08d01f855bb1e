// Tests one invariant. Plans get this code from `invariant`, so other programs do not bundle it.

import { specialize } from '../../core/codegen.js';
import { findAttribute, isAbstract } from '../../core/descriptors/lookup.js';
import { attributeOf } from '../../core/descriptors/per-class.js';
import { fieldStorageOf } from '../../core/fields/field-storage.js';
import { assertSync } from '../../core/fields/predicate.js';
import { readSilently, silently } from '../../core/reactivity/silent-reads.js';
import type { Key } from '../../core/support/keys.js';
import { storedTest } from '../plan/plan.js';
import testRule from './rule-test.template.js';

/**
 * Returns a function that says whether an object satisfies `predicate`. The rule is skipped until
 * all the named attributes have values. `holder` is usually the prototype of those objects.
 */
export function ruleTest(
  holder: object,
  names: readonly Key[],
  predicate: (self: object) => unknown,
): (self: object) => boolean {
  const fields = names.map(name => fieldStorageOf(findAttribute(holder, name)?.traits ?? {}));
  // For a static field, the quick test might find a base class's value, so it is not used.
  const hasOnlyFields = typeof holder !== 'function' && fields.every(field => field !== undefined);
  const hasAllStored = hasOnlyFields ? storedTest(holder, fields) : (): boolean => false;
  const hasAllValues = (self: object): boolean =>
    names.every((name, i) => fields[i]?.isStored(self) || hasValue(self, name));
  const judge = (verdict: unknown, self: object): boolean => {
    assertSync(verdict, self, names[0]!);
    return !!verdict;
  };
  return specialize(holder, testRule, predicate, hasAllStored, hasAllValues, silently, judge);
}

/** A field knows whether it has a value. Anything else has one unless it reads as `undefined`. */
function hasValue(self: object, name: Key): boolean {
  const attribute = attributeOf(self, name);
  if (attribute?.traits.storage) return attribute.traits.storage.has(self);
  if (attribute && isAbstract(attribute)) return false;
  return (attribute && !attribute.layered.fget) || readSilently(self, name) !== undefined;
}
