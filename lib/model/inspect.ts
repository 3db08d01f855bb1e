// How Node's console.log shows a model: its fields by name, not its storage.

import { sourceOf } from '../core/stand-ins.js';
import { className } from '../core/wording.js';
import { peek } from '../observers/reads.js';
import { shownNames } from './to-object.js';

export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/** Node cannot see a circle itself, since it is given a new object each time. */
const showing = new Set<object>();

/** Other tools call this hook too, and some pass no `show`. */
export function inspect(
  this: object,
  depth: number | null,
  options: object,
  show?: (value: unknown, options: object) => string,
): unknown {
  const self = sourceOf(this);
  const name = className(self);
  if (showing.has(self)) return '[Circular]';
  if (depth !== null && depth < 0) return `[${name}]`;
  // A log must not throw, whatever state the object is in.
  const fields = Object.fromEntries(
    shownNames(self).map(key => [key, peek(() => Reflect.get(self, key), self)]),
  );
  showing.add(self);
  try {
    return show ? `${name} ${show(fields, { ...options, depth })}` : fields;
  } finally {
    showing.delete(self);
  }
}
