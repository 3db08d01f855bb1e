import type { CheckingLayer, Layer, Site } from '../descriptors/protocol.js';
import { assertArgument, assertFunction } from '../support/arguments.js';
import type { Step } from './pipe.template.js';
import { type Predicate, predicateStep } from './predicate.js';
import { isSchema, parse, type StandardSchema } from './schema.js';
import { onWrite } from './write-step.js';

/**
 * A layer that refuses a value unless `predicate(value, self)` is truthy. In the error, `message`
 * follows the attribute's name.
 *
 * @example
 * ```ts
 * class User { @field(validate(age => age >= 0, 'must not be negative')) accessor age = 0; }
 * new User().age = -1; // throws User.age must not be negative (got -1)
 * ```
 */
export function validate<T, Self = object, Verdict = unknown, Promised = never>(
  predicate: Predicate<[value: T, self: Self], Verdict, Promised>,
  message?: string,
): CheckingLayer<T, Self>;
/** Refuses a value that a Standard Schema refuses, and passes on the schema's output. */
export function validate<T, Self = object>(schema: StandardSchema<T>): Layer<T, Self>;
export function validate(rule: unknown, message?: string): Layer<unknown> {
  return onWrite(
    'validate(...)',
    validationStep('validate()', rule, message),
    { kind: 'validate', rule },
    (step, { converts, finalChecks = [] }) =>
      converts ? {} : { finalChecks: [step, ...finalChecks] },
  );
}

/** Checks the arguments of `validate`, and returns a function that makes the step for a site. */
export function validationStep(
  where: string,
  rule: unknown,
  message: unknown = 'is not valid',
): (site: Site) => Step {
  // Some schemas are functions too.
  if (isSchema(rule)) return site => (value, self) => parse(rule, value, self, site);
  assertFunction(where, rule, 'a predicate or a Standard Schema');
  assertArgument(typeof message === 'string', where, 'a string as the message', message);
  return predicateStep(rule as Step, message);
}
