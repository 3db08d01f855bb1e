// Keeps the tag with which an object was loaded, where its class does not tell it: two tags may share a
// class, and a tag may be a number.

import { valueKey } from '../../core/support/keys.js';
import { planOf } from './plan.js';

export type Tag = string | number;

/** It is stored as a field's value is, so that copies take it along and deep equality compares it. */
export const TAG = /* @__PURE__ */ valueKey('(tag)');

/** `key` is the tag's key in the data. A class that has a member for it keeps the tag itself. */
export function keepTag(self: object, key: string, tag: Tag): void {
  if (!(key in self) && !planOf(self).byKey.has(key)) Reflect.set(self, TAG, tag);
}

export function keptTag(self: object): Tag | undefined {
  return (self as Record<symbol, Tag | undefined>)[TAG];
}
