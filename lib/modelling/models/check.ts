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

/**
 * Checks an object and returns it. One `ValidationError` lists every abstract attribute that is not
 * supplied, every required field that is unset, every broken invariant, and every class field that
 * hides an attribute.
 *
 * @example
 * ```ts
 * class User { @field(required) accessor name!: string; }
 * check(new User()); // throws User.name is required
 * ```
 */
export function check<Self extends object>(object: Self, options?: CheckOptions): Self;
/** `check` as a callback, as in `list.map(check)`. */
export function check<Self extends object>(object: Self): Self;
export function check(object: object, ...rest: unknown[]): object {
  assertObject('check()', object);
  // As a callback of `map` or `forEach`, it gets further arguments that are no options.
  const options: CheckOptions = rest.length === 1 && isPlainObject(rest[0]) ? rest[0] : {};
  assertOptions('check()', options, { deep: 'boolean' });
  const self = unwrapView(object);
  const rawIssues = untrack(() => (options.deep ? rawIssuesOfTree(self) : rawIssuesOfOne(self)));
  if (rawIssues.length > 0) throw validationError(self, rawIssues);
  return object;
}
