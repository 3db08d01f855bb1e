// All code generation. V8 shares type feedback between closures made from one piece of source, and
// does not inline a function into itself. So each use of a hot function gets a copy of its source.

import { assertOptions } from './support/arguments.js';
import { isPrototype } from './support/objects.js';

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

/** `configure({ codegen: false })` prevents even the attempt to generate code. */
export function configure(options: Configuration): void {
  assertOptions('configure()', options, { codegen: 'boolean' });
  enabled = options.codegen ?? enabled;
}

/** Calls a fresh copy of `template`, or else `template` itself, with the same result. */
export function specialize<Args extends unknown[], Result>(
  holder: object | undefined,
  template: Template<Args, Result>,
  ...args: Args
): Result {
  let copy: Template<Args, Result> = template;
  // For a single object, compiling would cost more than it saves.
  if (enabled && template.source && (typeof holder !== 'object' || isPrototype(holder))) {
    try {
      // The number defeats V8's compilation cache, which would share the feedback again.
      // oxlint-disable-next-line no-new-func
      copy = new Function(`'use strict';return ${template.source}//${copies++}`)() as typeof copy;
    } catch {
      // A Content Security Policy forbids it.
      enabled = false;
    }
  }
  return copy(...args);
}
