// All code generation. V8 optimises a function for the values that it has seen, and shares that
// record among all closures of one piece of source. One getter for all fields would see every
// class, and be slow for each. So each attribute gets its own copy of a hot function, compiled from
// that function's source. Such a function is called a template.

import { assertOptions } from './support/arguments.js';
import { isOverflow, isPrototype } from './support/objects.js';

/** What `configure` accepts. */
export interface Configuration {
  /** Whether to try `new Function` for attributes that are defined from now on. */
  readonly codegen?: boolean | undefined;
}

/**
 * The function of a `.template.ts` file, which mentions nothing but its parameters. The build adds
 * its source as a string, where no user's compiler rewrites it and no user's text enters it.
 */
type Template<Args extends unknown[], Result> = ((...args: Args) => Result) & { source?: string };

let enabled = true;
let copies = 0;

/**
 * Sets options for the whole library. With `codegen: false`, it never calls `new Function`.
 *
 * @example
 * ```ts
 * configure({ codegen: false }); // before any attribute is defined
 * ```
 */
export function configure(options: Configuration): void {
  assertOptions('configure()', options, { codegen: 'boolean' });
  enabled = options.codegen ?? enabled;
}

/**
 * Calls a newly compiled copy of `template` with `args`. Where it cannot or need not compile, it
 * calls `template` itself, which behaves the same. `holder` is what the attribute is installed on.
 */
export function specialize<Args extends unknown[], Result>(
  holder: object | undefined,
  template: Template<Args, Result>,
  ...args: Args
): Result {
  return ((compile(holder, template.source) as typeof template | undefined) ?? template)(...args);
}

/**
 * The value of the expression `source`, or `undefined` where it cannot or need not be compiled. No
 * text of a user's may be part of `source`.
 */
export function compile(holder: object | undefined, source: string | undefined): unknown {
  // For an attribute of a single instance, compiling would cost more than it saves.
  if (enabled && source && (typeof holder !== 'object' || isPrototype(holder))) {
    try {
      // The number makes each source unique. V8 would otherwise reuse the copy that it has cached.
      // oxlint-disable-next-line no-new-func
      return new Function(`'use strict';return ${source}//${copies++}`)();
    } catch (error) {
      // Unless the stack is full, a Content Security Policy forbids it.
      enabled = isOverflow(error);
    }
  }
  return undefined;
}
