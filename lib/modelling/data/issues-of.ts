import { type Issue, ValidationError } from '../../core/errors/validation-error.js';
import type { UpdateOptions } from '../transfer/input.js';
import { update } from '../transfer/update.js';
import { withNonePostponed } from '../trees/postponed.js';

/**
 * The issues that `assign` would report. It changes nothing, nobody hears it, and it runs no
 * hand-written setter.
 *
 * @example
 * ```ts
 * class User { @field(typed(Number)) accessor age = 0; }
 * console.log(issuesOf(new User(), { age: 'old' }));
 * // logs [ { attribute: 'age', message: 'must be a number' } ]
 * ```
 */
export function issuesOf(object: object, values: unknown, options?: UpdateOptions): Issue[] {
  try {
    withNonePostponed(() => update('issuesOf()', object, values, options, 'dry-run'));
    return [];
  } catch (error) {
    if (error instanceof ValidationError) return [...error.issues];
    throw error;
  }
}
