// For `form: true`. A browser sends nothing for a checkbox that is not ticked, or for a multiple choice in
// which nothing is chosen.

import type { Attribute } from '../../core/descriptors/lookup.js';
import { onlyPrototypeOf, textShapeOf } from './text-shape.js';
import { textAttributesOf } from './text-keys.js';

/** The value of an attribute for which a form has sent no key, or `undefined` if that says nothing. */
export function absentValue(
  { traits, layered }: Attribute,
  enclosing: readonly object[] = [],
): unknown {
  if (!traits.storage || traits.readonly) return undefined;
  const shape = textShapeOf(layered);
  if (shape.kind === 'scalar') return shape.isBoolean ? false : undefined;
  if (shape.kind !== 'model') return shape.kind === 'list' ? [] : undefined;

  // Text and number controls always send a key. So a model with no key can have been on the form only if it
  // has nothing but checkboxes and lists.
  const prototype = onlyPrototypeOf(shape.choice);
  if (!prototype || shape.blank === 'null' || enclosing.includes(prototype)) return undefined;
  const fields = textAttributesOf(prototype).all.filter(
    one => one.traits.storage && !one.traits.readonly,
  );
  const entries = fields.map(one => [one.name, absentValue(one, [...enclosing, prototype])]);
  return entries.length > 0 && entries.every(([, value]) => value !== undefined)
    ? Object.fromEntries(entries)
    : undefined;
}
