// How Node's console.log shows a model: its fields by name, not its storage.

import { unwrapView } from '../../core/descriptors/views.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { INSPECT, type Key } from '../../core/support/keys.js';
import { findMember, type Member, membersNamed } from '../../core/support/objects.js';
import { isInstance } from '../../core/support/realms.js';
import { className } from '../../core/support/wording.js';
import { planOf } from '../plan/plan.js';
import { isOwnData, ownDataKeys } from '../transfer/snapshot.js';

type Hook = (this: object, ...args: unknown[]) => unknown;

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
    if (!show) return shown;
    const title = isInstance(self, Error)
      ? self.stack
      : (platformPart(self, depth, options, show) ?? name);
    return `${title} ${show(shown, { ...options, depth })}`;
  } finally {
    ancestors.length = length;
  }
}

/** Whether a class has an inspect hook from the user or from a base model, not from the platform. */
export function hasNonPlatformHook(prototype: object): boolean {
  const member = findMember(prototype, INSPECT);
  return !!member && !isOfPlatform(member);
}

/** The platform's classes are global, and unlike a user's globals they are not enumerable. */
function isOfPlatform({ holder }: Member): boolean {
  const name = className(holder);
  const type = Reflect.get(globalThis, name) as { prototype?: unknown } | undefined;
  return (
    type?.prototype === holder && !Object.prototype.propertyIsEnumerable.call(globalThis, name)
  );
}

function platformHook(self: object): Hook | undefined {
  return membersNamed(self, INSPECT).find(isOfPlatform)?.own.value as Hook | undefined;
}

/** What the hook of a platform base class, such as `URL`, shows beyond the name. */
function platformPart(self: object, ...args: unknown[]): string | undefined {
  const text = peek(() => platformHook(self)?.apply(self, args), self);
  // The hook of `EventTarget` gives only `Name {}`.
  return typeof text === 'string' && !text.endsWith('{}') ? text : undefined;
}

function shownNames(self: object): Key[] {
  const plan = planOf(self);
  const fields = plan.readable.filter(({ storage }) => storage!.has(self)).map(({ name }) => name);
  const hiding = (key: Key): boolean => !!plan.byKey.get(key)?.get;
  // A platform class keeps its internals under symbols.
  const own = platformHook(self) ? Object.keys(self) : ownDataKeys(self);
  return [...fields, ...own.filter(key => hiding(key) || isOwnData(self, plan, key))];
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
  if (isInstance(self, Error) && 'cause' in self) return { cause: self.cause };
  return Array.isArray(self) ? Array.from(self) : {};
}
