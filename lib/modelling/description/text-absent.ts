// For `form: true`. A browser sends nothing for a checkbox that is not ticked, or for a multiple choice in
// which nothing is chosen.

import type { Attribute } from '../../core/descriptors/lookup.js';
import { textFormOf } from './text-form.js';
import { textAttributesOf } from './text-keys.js';

/** The value of an attribute for which a form has sent no key, or `undefined` if that says nothing. */
export function absentValue(
  { traits, layered }: Attribute,
  enclosing: readonly object[] = [],
): unknown {
  if (!traits.storage || traits.readonly) return undefined;
  const form = textFormOf(layered);
  if (form.kind === 'scalar') return form.isBoolean ? false : undefined;
  if (form.kind !== 'model') return form.kind === 'list' ? [] : undefined;

  // Any other input always sends its key. So a form can have shown this model only if it has no such field.
  const prototype = form.choice.builders.get('')?.().type.prototype as object | undefined;
  if (!prototype || form.blank === 'null' || enclosing.includes(prototype)) return undefined;
  const fields = textAttributesOf(prototype).all.filter(
    one => one.traits.storage && !one.traits.readonly,
  );
  const entries = fields.map(one => [one.name, absentValue(one, [...enclosing, prototype])]);
  return entries.length > 0 && entries.every(([, value]) => value !== undefined)
    ? Object.fromEntries(entries)
    : undefined;
}
