import { assertObject } from '../../core/support/arguments.js';
import { snapshotOf } from '../transfer/snapshot.js';

/** The members of `Self` that are not methods. Which of them have values shows only at run time. */
export type Snapshot<Self> = {
  -readonly [
    Name in keyof Self as Self[Name] extends (...args: never) => unknown ? never : Name
  ]?: Self[Name];
};

/**
 * `unknown` for a known object type. For a type parameter such as `this` it stays unresolved, so
 * that the next overload applies.
 */
export type IfResolved<Self> = [Self] extends [object] ? unknown : never;

/**
 * A plain object of the readable fields that have a value, and the own enumerable data.
 *
 * @example
 * ```ts
 * class User { @field() accessor age = 36; }
 * console.log(toObject(new User())); // logs { age: 36 }
 * ```
 */
export function toObject<Self extends object>(object: Self & IfResolved<Self>): Snapshot<Self>;
/** A plain object of the readable fields that have a value, and the own enumerable data. */
export function toObject<Self extends object>(object: Self): Snapshot<Self> & Partial<Self>;
export function toObject(object: object): object {
  assertObject('toObject()', object);
  return snapshotOf(object);
}
