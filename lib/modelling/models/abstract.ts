import { decoratorCall, misplacedError } from '../../core/decorators/dialects.js';
import { asBlueprint } from '../../core/descriptors/bind.js';
import { mask } from '../../core/descriptors/mask.js';
import { Property } from '../../core/descriptors/property.js';
import type { Descriptor, Write } from '../../core/descriptors/protocol.js';
import { attributeError } from '../../core/errors/attribute-error.js';
import { REFUSED, throwRefusal } from '../../core/fields/refusal.js';
import type { StandardSchema } from '../../core/fields/schema.js';
import { validationStep } from '../../core/fields/validate.js';
import { assertOptions } from '../../core/support/arguments.js';
import { checkContracts } from './contracts.js';

/** What `abstractAttribute` accepts. */
export interface AbstractOptions<T, Self = object> {
  /** A setter is required too. */
  readonly writable?: boolean | undefined;
  /** The class must supply it: a value on the instance does not count. */
  readonly onClass?: boolean | undefined;
  /** A predicate or Standard Schema that the supplied value must pass. */
  readonly validate?: ((value: T, self: Self) => unknown) | StandardSchema | undefined;
  /** What `help` and `attributesOf` show. */
  readonly doc?: string | undefined;
}

/**
 * A descriptor that a subclass must supply, by accessor, field or assignment.
 *
 * @example
 * ```ts
 * class Shape { @attribute(abstractAttribute()) accessor sides!: number; }
 * class Blob extends Shape {}
 * check(new Blob()); // throws Blob does not supply sides (abstract in Shape)
 * ```
 */
export function abstractAttribute<T, Self = object>(
  options?: AbstractOptions<T, Self>,
): Descriptor<T, Self>;
export function abstractAttribute(...args: unknown[]): Descriptor<unknown> {
  const call = decoratorCall(args);
  if (call)
    throw misplacedError('@abstractAttribute', call, 'write @attribute(abstractAttribute())');
  const [options = {}] = args;
  const where = 'abstractAttribute()';
  assertOptions(where, options, {
    writable: 'boolean',
    onClass: 'boolean',
    validate: 'any',
    doc: 'string',
  });
  const { writable = false, onClass = false, validate, doc } = options as AbstractOptions<unknown>;
  const testAt = validate === undefined ? undefined : validationStep(where, validate);

  return asBlueprint({}, site => {
    const step = testAt?.(site);
    const test: Write | undefined =
      step &&
      ((self, value) => {
        if (step(value, self) === REFUSED) throwRefusal(self, site.name);
      });
    const get = (self: object): never => {
      throw attributeError('abstract', self, site.name, 'is abstract. A subclass must supply it');
    };
    const set = (self: object, value: unknown): void => {
      test?.(self, value);
      mask(self, site.name, value);
    };
    return new Property(
      { get, set, doc },
      {
        maskable: true,
        abstractGetter: get,
        contract: { writable, onClass, test },
        checkContracts,
      },
    );
  });
}
