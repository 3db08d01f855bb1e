// Decides where a key of the input is written when the plan has no usable setter for it: to a
// native accessor, to an own data property, or nowhere.

import { allAttributes } from '../../core/descriptors/listing.js';
import {
  attributeAt,
  findAttribute,
  HIDDEN_MESSAGE,
  hidesAttribute,
  isWritable,
} from '../../core/descriptors/lookup.js';
import { lockedError } from '../../core/errors/attribute-error.js';
import type { RawIssue } from '../../core/errors/validation-error.js';
import { recordOwn } from '../../core/state/rollback.js';
import { isLibraryKey, type Key } from '../../core/support/keys.js';
import { findMember, getOrCreate, parentOf } from '../../core/support/objects.js';
import { PlanEntry } from '../plan/plan-entry.js';
import type { Plan } from '../plan/plan.js';
import { nearest } from './nearest.js';

export type Destination = Pick<PlanEntry, 'name' | 'key' | 'set' | 'isReversible' | 'isReadonly'> &
  Partial<Pick<PlanEntry, 'setInitial'>>;

/** Why a key cannot be written. */
export type BadKeyCode = 'unknown' | 'spread' | 'hidden';

export const BAD_KEY_MESSAGES: Record<BadKeyCode, string> = {
  unknown: 'is not a writable attribute',
  spread: "is another object's storage. Copy its fields with toObject",
  hidden: HIDDEN_MESSAGE,
};

/** How to write `name`, or why it cannot be written. */
export function destinationOf(self: object, name: Key): Destination | BadKeyCode {
  const isReserved =
    name === '__proto__' ||
    name === 'constructor' ||
    (name === 'prototype' && typeof self === 'function');
  const member = isReserved || !(name in self) ? undefined : findMember(self, name);
  const attribute = attributeAt(member);
  if (attribute) {
    const entry = new PlanEntry(attribute);
    return entry.set ? entry : 'unknown';
  }
  if (isLibraryKey(name)) return 'spread';
  if (member?.holder !== self) return 'unknown';
  if (hidesAttribute(member)) return 'hidden';
  const isMethod = typeof member.own.value === 'function' && !findAttribute(parentOf(self), name);
  if (isMethod || (!member.own.writable && !Object.isFrozen(self))) return 'unknown';
  const set = (_: object, value: unknown): void => {
    recordOwn(self, name);
    if (!Reflect.set(self, name, value)) throw lockedError(self, name);
  };
  return { name, key: name, set, isReversible: true, isReadonly: false };
}

/**
 * Adds "Did you mean ...?" to the issue of an unknown key. The search waits until the issue is
 * reported.
 */
export function withSuggestion(self: object, plan: Plan, rawIssue: RawIssue): RawIssue {
  return {
    ...rawIssue,
    expand: () => [{ ...rawIssue, message: suggest(self, plan, rawIssue.key!) }],
  };
}

/** The objects of one plan have the same attributes, which are slow to list. */
const keysByPlan = new WeakMap<Plan, readonly string[]>();

function suggest(self: object, plan: Plan, key: Key): string {
  const keysOf = (names: readonly Key[]): string[] =>
    names
      .filter(name => typeof destinationOf(self, name) !== 'string')
      .flatMap(name => [...new Set([plan.byKey.get(name)?.key ?? name, name])])
      .filter(one => typeof one === 'string');
  const ofAttributes = getOrCreate(keysByPlan, plan, () => {
    const attributes = allAttributes(self).filter(one => isWritable(one) || one.traits.storage);
    return keysOf(attributes.map(({ name }) => name));
  });
  const guess = nearest(String(key), [...ofAttributes, ...keysOf(Object.keys(self))]);
  const { unknown } = BAD_KEY_MESSAGES;
  return guess ? `${unknown}. Did you mean ${guess}?` : unknown;
}
