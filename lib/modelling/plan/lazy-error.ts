import {
  errorOrigins,
  type RawIssue,
  ValidationError,
  validationError,
} from '../../core/errors/validation-error.js';

/**
 * A stand-in for `validationError(subject, rawIssues)`, for an error that the library is going to
 * catch itself. It captures no stack and builds no paths, which would be wasted work for each bad
 * value at each level of the data. If a user's layer catches it and looks, it builds the real one.
 */
export function lazyError(subject: object, rawIssues: readonly RawIssue[]): ValidationError {
  let real: ValidationError | undefined;
  const error = Object.create(ValidationError.prototype) as ValidationError;
  for (const part of ['issues', 'message', 'stack'] as const) {
    Object.defineProperty(error, part, {
      get: () => (real ??= validationError(subject, rawIssues))[part],
      set(value) {
        Reflect.set((real ??= validationError(subject, rawIssues)), part, value);
      },
    });
  }
  errorOrigins.set(error, { subject, rawIssues });
  return error;
}
