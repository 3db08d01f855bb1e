import { assertObject } from '../../core/support/arguments.js';
import { type Json, toJson } from '../transfer/serializer.js';

/**
 * A deep copy of the object as plain JSON data. It uses a value's `toJSON`, and leaves out methods
 * and `undefined`. A value that JSON cannot hold, such as `NaN`, is a `ValidationError` with its
 * path.
 */
export function serialize(object: object): { [key: string]: Json } {
  assertObject('serialize()', object);
  return toJson(object, object) as { [key: string]: Json };
}
