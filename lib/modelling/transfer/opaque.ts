// Tells which objects keep their state where JSON does not look, so that saving them would lose it.

import type { AnyClass } from '../../core/descriptors/protocol.js';
import { isLibraryKey } from '../../core/support/keys.js';
import { chainOf, isPlainObject, ownMember } from '../../core/support/objects.js';
import { isInstance } from '../../core/support/realms.js';
import { planOf } from '../plan/plan.js';
import type { Data } from './snapshot.js';

/** These lose state even if they have some ordinary properties too. */
const BUILT_INS: readonly AnyClass<unknown>[] = [
  Date,
  Map,
  Set,
  WeakMap,
  WeakSet,
  RegExp,
  Error,
  Promise,
  ArrayBuffer,
  Number,
  String,
  Boolean,
];

/** The declaration of a private instance field, in the source of a class. */
const PRIVATE_FIELD = /(?<!\.|static\s*)#[\w$]+(?=[ \t]*[=;}\r\n])/g;

/** `saved` is what would be saved for the object. One that has fields to save is never opaque. */
export function isOpaque(object: object, saved: Data): boolean {
  if (isPlainObject(object)) return false;
  const plan = planOf(object);
  if (plan.saved.length > 0) return false;
  if (ArrayBuffer.isView(object) || BUILT_INS.some(type => isInstance(object, type))) return true;
  return Object.keys(saved).length === 0 && plan.entries.length === 0 && showsHiddenState(object);
}

/** An instance of a class that has no state at all is rightly saved as `{}`. */
function showsHiddenState(object: object): boolean {
  // Platform classes, such as `File` and `Headers`, have a tag.
  if (Symbol.toStringTag in object) return true;
  const hasOwnData = Reflect.ownKeys(object).some(
    key => !isLibraryKey(key) && typeof ownMember(object, key)!.own.value !== 'function',
  );
  return (
    hasOwnData ||
    chainOf(object).some(link => {
      const type: unknown = ownMember(link, 'constructor')?.own.value;
      return typeof type === 'function' && hasPrivateField(Function.prototype.toString.call(type));
    })
  );
}

/** The field must be used too, so that text such as `color: #fff;` is not taken for one. */
function hasPrivateField(source: string): boolean {
  return (source.match(PRIVATE_FIELD) ?? []).some(name => source.includes(`.${name}`));
}
