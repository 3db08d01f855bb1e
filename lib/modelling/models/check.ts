import { unwrapView } from '../../core/descriptors/views.js';
import { validationError } from '../../core/errors/validation-error.js';
import { untrack } from '../../core/state/context.js';
import { assertObject, assertOptions } from '../../core/support/arguments.js';
import { isPlainObject } from '../../core/support/objects.js';
import { rawIssuesOfOne, rawIssuesOfTree } from '../trees/check-deep.js';

/** What `check` accepts. */
export interface CheckOptions {
  /** Whether to check each model under the object too. */
  readonly deep?: boolean | undefined;
}

/** What `map`, `forEach` and their like pass after the object, where `check` is their callback. It ignores these. */
type CallbackArguments = [index: number] | [key: unknown, collection: unknown];

/**
 * Checks an object and returns it. One `ValidationError` lists every abstract attribute that is not
 * supplied, every required field that is unset, every broken invariant, and every class field that
 * hides an attribute. With `deep`, it also checks each model under the object.
 *
 * @example
 * ```ts
 * class User { @field(required) accessor name!: string; }
 * check(new User()); // throws User.name is required
 * ```
 */
export function check<Self extends object>(
  object: Self,
  ...rest: [options?: CheckOptions] | CallbackArguments
): Self;
export function check(object: object, ...rest: unknown[]): object {
  assertObject('check()', object);

  const options: CheckOptions = rest.length === 1 && isPlainObject(rest[0]) ? rest[0] : {};
  assertOptions('check()', options, { deep: 'boolean' });
  const self = unwrapView(object);
  const rawIssues = untrack(() => (options.deep ? rawIssuesOfTree(self) : rawIssuesOfOne(self)));
  if (rawIssues.length > 0) throw validationError(self, rawIssues);
  return object;
}
