import { unwrapView } from '../../core/descriptors/views.js';
import { validationError } from '../../core/errors/validation-error.js';
import { untrack } from '../../core/state/context.js';
import { assertObject } from '../../core/support/arguments.js';
import { hiddenNames } from '../plan/hidden-attributes.js';
import { rawIssuesOfObject } from '../plan/object-issues.js';
import { planOfAny } from '../plan/plan.js';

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
export function check<Self extends object>(object: Self): Self {
  assertObject('check()', object);
  const self = unwrapView(object);
  const plan = planOfAny(self);
  const hidden = hiddenNames(self, plan, Reflect.ownKeys(self));
  const rawIssues = untrack(() => rawIssuesOfObject(self, plan, hidden));
  if (rawIssues.length > 0) throw validationError(self, rawIssues);
  return object;
}
