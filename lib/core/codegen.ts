// All code generation. V8 shares type feedback between closures made from one piece of source, and
// does not inline a function into itself. So each use of a hot function gets a copy of its source.

import { demandOptions } from './arguments.js';
import { isPrototype } from './objects.js';
import type { Site } from './protocol.js';

/** What `configure` accepts. */
export interface Configuration {
  /** Whether to try `new Function` for attributes that are defined from now on. */
  readonly codegen?: boolean | undefined;
}

let enabled = true;
let copies = 0;

/** `configure({ codegen: false })` prevents even the attempt to generate code. */
export function configure(options: Configuration): void {
  demandOptions('configure()', options, { codegen: 'boolean' });
  enabled = options.codegen ?? enabled;
}

/**
 * Calls a fresh copy of `template`, or else `template` itself, with the same result.
 *
 * A template is one of the library's own functions, so no text of a user's enters the source. It
 * must mention nothing but its parameters, and bind no closure to a name: a bundler that keeps
 * names would wrap that closure in a helper, which the copy cannot see.
 */
export function specialize<Args extends unknown[], Result>(
  { holder }: Site,
  template: (...args: Args) => Result,
  ...args: Args
): Result {
  // For a single object, compiling would cost more than it saves.
  if (enabled && (typeof holder !== 'object' || isPrototype(holder))) {
    try {
      // The number defeats V8's compilation cache, which would share the feedback again.
      // oxlint-disable-next-line no-new-func
      return new Function(`'use strict';return ${template}//${copies++}`)()(...args) as Result;
    } catch {
      // A policy forbids it, or a coverage tool has made the template mention its counters.
      enabled = false;
    }
  }
  return template(...args);
}
