import { classContext } from '../../core/decorators/dialects.js';
import type { AnyClass } from '../../core/descriptors/protocol.js';
import { validationError } from '../../core/errors/validation-error.js';
import { assertClass } from '../../core/support/arguments.js';
import { className } from '../../core/support/wording.js';
import { unmetContracts } from './contracts.js';

/**
 * Throws if a class has not supplied its static and `onClass` abstract attributes. Returns the
 * class.
 *
 * @example
 * ```ts
 * class Format { @attribute(abstractAttribute()) static accessor suffix: string; }
 * class Csv extends Format {}
 * concrete(Csv); // throws Csv cannot be constructed: it does not supply suffix (abstract in Format)
 * ```
 */
export function concrete<Class extends AnyClass>(
  type: Class,
  context?: ClassDecoratorContext,
): Class;
export function concrete(...args: [AnyClass, ...unknown[]]): AnyClass {
  const context = classContext('@concrete', args);
  const [type] = args;
  assertClass('concrete()', type);
  // A standard class decorator runs before the static fields have their values.
  if (context)
    context.addInitializer(function () {
      concrete(this as AnyClass);
    });
  else {
    const lead = `${className(type) || 'The class'} cannot be constructed: it`;
    const rawIssues = unmetContracts([type, type.prototype as object], lead);
    if (rawIssues.length > 0) throw validationError(type, rawIssues);
  }
  return type;
}
