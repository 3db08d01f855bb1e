// Dependency tracking for an observable accessor that keeps its value itself, as in a `#private`
// field.

import { derive, type Property } from '../descriptors/property.js';
import type { Write } from '../descriptors/protocol.js';
import { invalidate } from '../reactivity/invalidation.js';
import { context, untrack } from '../state/context.js';
import { onRollback } from '../state/rollback.js';
import { ANY_VALUE, markWritten, type Source } from '../state/source.js';
import { isObject } from '../support/objects.js';

/**
 * Makes reads of `inner` track `source`, and writes mark it. `read` is the getter behind the
 * source's `currentValue`.
 */
export function trackedAccessor(
  inner: Property<unknown>,
  source: Source,
  read: Property<unknown>['fget'],
): Property<unknown> {
  const { fget, fset, fdel } = inner;
  const trackedRead = (self: object): unknown => {
    let value: unknown;
    try {
      return (value = fget!(self));
    } finally {
      trackValue(source, self, fget === read ? value : untrack(source.currentValue, self));
    }
  };
  const withChangeMark =
    (write: Write): Write =>
    (self, value) => {
      if (context.journal) onRollback(() => markChanged(source, self));
      try {
        write(self, value);
      } finally {
        if (source.isTracked) markChanged(source, self);
      }
    };
  const remove = fdel && withChangeMark(self => fdel(self));
  return derive(inner, {
    get: fget && (self => (context.consumer === undefined ? fget(self) : trackedRead(self))),
    set: fset && withChangeMark(fset),
    delete: remove && (self => remove(self, undefined)),
  });
}

/** Makes the consumer depend on `source`. */
export function trackCurrentValue(source: Source, self: object): void {
  trackValue(source, self, untrack(source.currentValue, self));
}

/**
 * Whether a getter returns a new object at each read. Comparing its values cannot detect a change,
 * so each write invalidates the source.
 */
const returnsCopies = new WeakMap<Source, boolean>();

function trackValue(source: Source, self: object, value: unknown): void {
  if (isObject(value) && !returnsCopies.has(source))
    returnsCopies.set(source, untrack(source.currentValue, self) !== value);
  context.consumer!.track(
    source,
    self,
    isObject(value) && returnsCopies.get(source) ? ANY_VALUE : value,
  );
}

function markChanged(source: Source, self: object): void {
  if (returnsCopies.get(source)) invalidate([source], self);
  else markWritten(source, self);
}
