import { assertObject } from '../../core/support/arguments.js';
import { type Json, toJson } from '../transfer/serializer.js';

/**
 * A deep copy of the object as plain JSON data. It uses a value's `toJSON`, and leaves out
 * properties that are methods or `undefined`. Any other value that JSON cannot hold, such as `NaN`
 * or an `undefined` in an array, is a `ValidationError` with its path.
 *
 * @example
 * ```ts
 * class Post { @field() accessor at = new Date(0); }
 * console.log(serialize(new Post())); // logs { at: '1970-01-01T00:00:00.000Z' }
 * ```
 */
export function serialize(object: object): { [key: string]: Json } {
  assertObject('serialize()', object);
  return toJson(object, object) as { [key: string]: Json };
}
