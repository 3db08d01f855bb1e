import { assertObject } from '../../core/support/arguments.js';
import { type Json, toJson } from '../transfer/serializer.js';

/**
 * Deep plain data, with no reference into the object. It uses a value's `toJSON`, and leaves out
 * methods and `undefined`. What JSON would spoil is a `ValidationError` with its path.
 */
export function serialize(object: object): { [key: string]: Json } {
  assertObject('serialize()', object);
  return toJson(object, object) as { [key: string]: Json };
}
