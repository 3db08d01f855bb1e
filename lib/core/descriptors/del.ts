import { attributeError } from '../errors/attribute-error.js';
import { assertMember } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { findMember } from '../support/objects.js';
import { attributeAt, missingError } from './lookup.js';
import { unmask } from './mask.js';
import type { NameOf, StatedName } from './protocol.js';
import { readonlyViewError, viewTargets } from './views.js';

/**
 * Python's `del`: removes an own data property if there is one, and otherwise runs the deleter.
 *
 * @example
 * ```ts
 * class User { @field({ default: 'Guest' }) accessor name!: string; }
 * const user = create(User, { name: 'Ada' });
 * del(user, 'name');
 * console.log(user.name); // logs Guest
 * ```
 */
export function del<Self extends object>(object: Self, name: NameOf<Self>): void;
/** For a protected member, state its type: `del<number>(this, 'x')`. */
export function del<T = never>(object: object, name: StatedName<T>): void;
export function del(object: object, name: Key): void {
  assertMember('del()', object, name);
  if (viewTargets.has(object)) throw readonlyViewError(object, name);
  const member = findMember(object, name);
  if (!member) throw missingError(object, name);
  const attribute = attributeAt(member);
  if (attribute) attribute.effective.delete(object);
  else if (member.holder === object && (member.own.configurable || !Object.isExtensible(object))) {
    unmask(object, name);
  } else throw attributeError('no-deleter', object, name, 'has no deleter');
}
