import { demandMember } from '../support/arguments.js';
import { impossible } from '../errors/attribute-error.js';
import { attributeAt, missing } from './lookup.js';
import { unmask } from './mask.js';
import { findMember } from '../support/objects.js';
import type { Key, NameOf, StatedName } from './protocol.js';
import { views, throughView } from './views.js';

/** Python's `del`: removes an own data property if there is one, and otherwise runs the deleter. */
export function del<Self extends object>(object: Self, name: NameOf<Self>): void;
/** For a protected member, state its type: `del<number>(this, 'x')`. */
export function del<T = never>(object: object, name: StatedName<T>): void;
export function del(object: object, name: Key): void {
  demandMember('del()', object, name);
  if (views.has(object)) throw throughView(object, name);
  const member = findMember(object, name);
  if (!member) throw missing(object, name);
  const attribute = attributeAt(member);
  if (attribute) attribute.finished.delete(object);
  else if (member.holder === object && (member.own.configurable || !Object.isExtensible(object))) {
    unmask(object, name);
  } else throw impossible('no-deleter', object, name, 'has no deleter');
}
