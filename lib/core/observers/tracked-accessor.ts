// Lets readers see an observable accessor that keeps its value where the library cannot.

import { stamp } from '../reactivity/invalidation.js';
import { onRollback } from '../state/journal.js';
import { now, unseen } from '../state/context.js';
import { isObject } from '../support/objects.js';
import { derive, type Property } from '../descriptors/property.js';
import type { Write } from '../descriptors/protocol.js';
import { ANY_VALUE, type Source, touch } from '../state/source.js';

/** `read` is the getter whose value `source` compares. */
export function tracked(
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
      sight(source, self, fget === read ? value : unseen(source.current, self));
    }
  };
  const touching =
    (write: Write): Write =>
    (self, value) => {
      if (now.journal) onRollback(() => changed(source, self));
      try {
        write(self, value);
      } finally {
        if (source.tracked) changed(source, self);
      }
    };
  const remove = fdel && touching(self => fdel(self));
  return derive(inner, {
    get: fget && (self => (now.reader === undefined ? fget(self) : trackedRead(self))),
    set: fset && touching(fset),
    delete: remove && (self => remove(self, undefined)),
  });
}

/** Makes the reader depend on `source`. */
export function see(source: Source, self: object): void {
  sight(source, self, unseen(source.current, self));
}

/** Whether a getter gives a new object at each read. Its values say nothing, so writes are stamped. */
const copying = new WeakMap<Source, boolean>();

function sight(source: Source, self: object, value: unknown): void {
  if (isObject(value) && !copying.has(source))
    copying.set(source, unseen(source.current, self) !== value);
  now.reader!.saw(source, self, isObject(value) && copying.get(source) ? ANY_VALUE : value);
}

function changed(source: Source, self: object): void {
  if (copying.get(source)) stamp([source], self);
  else touch(source, self);
}
