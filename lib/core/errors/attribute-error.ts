import type { Key } from '../support/keys.js';
import { dataProperty } from '../support/objects.js';
import { label } from '../support/wording.js';

/** Why an operation on an attribute is not possible. */
export type AttributeErrorCode =
  | 'missing'
  | 'no-getter'
  | 'no-setter'
  | 'no-deleter'
  | 'readonly'
  | 'unset'
  | 'abstract'
  | 'hidden'
  | 'not-observable'
  | 'cycle';

/** An operation on an attribute is not possible. */
export class AttributeError extends TypeError {
  /** Why it is not possible. */
  readonly code: AttributeErrorCode;
  /** The attribute's name. */
  readonly attribute: Key;

  constructor(code: AttributeErrorCode, attribute: Key, message: string) {
    super(message);
    this.code = code;
    this.attribute = attribute;
  }

  override get name(): string {
    return 'AttributeError';
  }

  override set name(name: string) {
    Object.defineProperty(this, 'name', dataProperty(name));
  }
}

/** An error whose message is `Class.name` followed by `fact`. */
export function attributeError(
  code: AttributeErrorCode,
  object: unknown,
  name: Key,
  fact: string,
): AttributeError {
  return new AttributeError(code, name, `${label(object, name)} ${fact}`);
}

/** The error for a write to an object that is frozen, sealed or not extensible. */
export function lockedError(object: object, name: Key): AttributeError {
  const state = Object.isFrozen(object) ? 'frozen' : 'sealed or not extensible';
  return attributeError('readonly', object, name, `cannot be changed: the object is ${state}`);
}
