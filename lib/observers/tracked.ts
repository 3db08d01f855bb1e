// Lets readers see an observable accessor that keeps its value where the library cannot.

import { onRollback } from '../core/journal.js';
import { now, unseen } from '../core/now.js';
import { derive, type Property } from '../core/property.js';
import type { Write } from '../core/protocol.js';
import { type Source, touch } from '../core/source.js';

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
      if (fget === read) now.reader!.saw(source, self, value);
      else see(source, self);
    }
  };
  const touching =
    (write: Write): Write =>
    (self, value) => {
      if (now.journal) onRollback(() => touch(source, self));
      try {
        write(self, value);
      } finally {
        if (source.tracked) touch(source, self);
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
  now.reader!.saw(source, self, unseen(source.current, self));
}
