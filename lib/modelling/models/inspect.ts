// How Node's console.log shows a model: its fields by name, not its storage.

import { unwrapView } from '../../core/descriptors/views.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import type { Key } from '../../core/support/keys.js';
import { className } from '../../core/support/wording.js';
import { planOf } from '../plan/plan.js';
import { isOwnData, ownDataKeys } from '../transfer/snapshot.js';

export const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

/**
 * The objects that are being shown. Node cannot detect a cycle itself, because it gets a new copy
 * each time.
 */
const ancestors: object[] = [];

/** The hook that Node's `util.inspect` calls. Other tools call it too, and some pass no `show`. */
export function inspect(
  this: object,
  depth: number | null,
  options: object,
  show?: (value: unknown, options: object) => string,
): unknown {
  const self = unwrapView(this);
  const name = className(self);
  if (ancestors.includes(self)) return '[Circular]';
  if (depth !== null && depth < 0) return `[${name}]`;
  const shown = builtInPart(self);
  // A log must not throw, whatever state the object is in.
  for (const key of shownNames(self)) {
    const value = peek(() => Reflect.get(self, key), self);
    Reflect.defineProperty(shown, key, { value, enumerable: true, configurable: true });
  }
  const { length } = ancestors;
  try {
    ancestors[length] = self;
    const title = self instanceof Error ? self.stack : name;
    return show ? `${title} ${show(shown, { ...options, depth })}` : shown;
  } finally {
    ancestors.length = length;
  }
}

function shownNames(self: object): Key[] {
  const plan = planOf(self);
  const fields = plan.readable.filter(({ storage }) => storage!.has(self)).map(({ name }) => name);
  const hiding = (key: Key): boolean => !!plan.byKey.get(key)?.get;
  return [...fields, ...ownDataKeys(self).filter(key => hiding(key) || isOwnData(self, plan, key))];
}

/** For a model that extends a built-in class such as Map: an object with that part of its state. */
function builtInPart(self: object): object {
  try {
    if (self instanceof Map) return new Map(Map.prototype.entries.call(self));
    if (self instanceof Set) return new Set(Set.prototype.values.call(self));
    if (self instanceof Date) return new Date(Date.prototype.getTime.call(self));
    if (self instanceof RegExp) return new RegExp(self);
  } catch {
    // A `replace` copy has the prototype and not the state.
  }
  if (self instanceof Error && 'cause' in self) return { cause: self.cause };
  return Array.isArray(self) ? Array.from(self) : {};
}
