import {
  errorOrigins,
  type RawIssue,
  ValidationError,
  validationError,
} from '../../core/errors/validation-error.js';
import { getOrCreate } from '../../core/support/objects.js';

let lazyPrototype: object | undefined;

/**
 * A stand-in for `validationError(subject, rawIssues)`, for an error that the library is going to
 * catch itself. It captures no stack and builds no paths, which would be wasted work for each bad
 * value at each level of the data. If a user's layer catches it and looks, it builds the real one.
 */
export function lazyError(subject: object, rawIssues: readonly RawIssue[]): ValidationError {
  const error = Object.create((lazyPrototype ??= createLazyPrototype())) as ValidationError;
  errorOrigins.set(error, { subject, rawIssues });
  return error;
}

function createLazyPrototype(): object {
  const realErrors = new WeakMap<ValidationError, ValidationError>();
  const realOf = (error: ValidationError): ValidationError => {
    const { subject, rawIssues } = errorOrigins.get(error)!;
    return getOrCreate(realErrors, error, () => validationError(subject, rawIssues));
  };
  const prototype = Object.create(ValidationError.prototype) as object;
  for (const part of ['issues', 'message', 'stack'] as const) {
    Object.defineProperty(prototype, part, {
      get(this: ValidationError) {
        return realOf(this)[part];
      },
      set(this: ValidationError, value) {
        Reflect.set(realOf(this), part, value);
      },
    });
  }
  return prototype;
}
