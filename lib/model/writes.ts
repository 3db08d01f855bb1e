// Sorts the keys of a set of values into those that may be written and those that may not.

import { locked } from '../core/attribute-error.js';
import { assignerOf } from '../core/installation.js';
import { recordOwn } from '../core/journal.js';
import { isLibraryKey } from '../core/keys.js';
import { attributeAt, findAttribute, HIDDEN, hides } from '../core/lookup.js';
import { enumerableKeys, findMember, parentOf } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import type { Issue } from '../core/validation-error.js';
import { allAttributes, isWritable } from '../inheritance/reflection.js';
import { nearest } from './nearest.js';

export interface Write {
  readonly name: Key;
  /** Whether a rollback is sure to undo it. */
  readonly reversible: boolean;
  readonly set: (self: object, value: unknown) => void;
}

const UNKNOWN = 'is not a writable attribute';
/** A suggestion takes a search, and an input may have any number of bad keys. */
const MOST_SUGGESTIONS = 10;

export function planWrites(object: object, values: object): { writes: Write[]; issues: Issue[] } {
  const writes: Write[] = [];
  const issues: Issue[] = [];
  let valid: string[] | undefined;
  for (const name of enumerableKeys(values)) {
    const plan = planWrite(object, name);
    if (typeof plan !== 'string') {
      writes.push(plan);
      continue;
    }
    const suggest = plan === UNKNOWN && issues.length < MOST_SUGGESTIONS;
    const guess = suggest && nearest(String(name), (valid ??= writableNames(object)));
    issues.push({ attribute: name, message: guess ? `${plan}. Did you mean ${guess}?` : plan });
  }
  return { writes, issues };
}

/** How to write `name`, or why it cannot be written. */
function planWrite(object: object, name: Key): Write | string {
  const reserved =
    name === '__proto__' ||
    name === 'constructor' ||
    (name === 'prototype' && typeof object === 'function');
  const member = reserved || isLibraryKey(name) ? undefined : findMember(object, name);
  const attribute = attributeAt(member);
  if (attribute) {
    const { finished, traits } = attribute;
    if (!finished.fset && !traits.maskable) return UNKNOWN;
    return { name, reversible: !!(traits.storage ?? traits.maskable), set: assignerOf(finished) };
  }
  if (member?.holder !== object) return UNKNOWN;
  if (hides(member)) return HIDDEN;
  const isMethod = typeof member.own.value === 'function' && !findAttribute(parentOf(object), name);
  if (isMethod || (!member.own.writable && !Object.isFrozen(object))) return UNKNOWN;
  return { name, reversible: true, set: (self, value) => writeData(self, name, value) };
}

function writeData(self: object, name: Key, value: unknown): void {
  recordOwn(self, name);
  if (!Reflect.set(self, name, value)) throw locked(self, name);
}

function writableNames(object: object): string[] {
  const attributes = allAttributes(object).filter(one => isWritable(one) || one.traits.storage);
  return [...attributes.map(({ name }) => name), ...Object.keys(object)].filter(
    (name): name is string =>
      typeof name === 'string' && typeof planWrite(object, name) !== 'string',
  );
}
