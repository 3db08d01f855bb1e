import { mask } from '../descriptors/mask.js';
import { Property, type PropertyParts } from '../descriptors/property.js';
import type { Storage } from '../descriptors/traits.js';
import { context } from '../state/context.js';
import { record } from '../state/rollback.js';
import { markWritten, Source } from '../state/source.js';
import type { Member } from '../support/objects.js';

/** An own data property, turned into a descriptor so that `extend` can put layers on it. */
export interface Takeover {
  readonly property: Property<unknown>;
  /** The data property again, with the present value. */
  asData(): PropertyDescriptor;
}

export function takeOver({ holder, name, own }: Member): Takeover {
  let value: unknown = own.value;
  const source = new Source(name, () => value);
  const read = (self: object): unknown => (context.consumer?.track(source, self, value), value);
  const keep = (self: object, next: unknown): void => {
    value = next;
    if (source.isTracked) markWritten(source, self);
  };
  const write = (self: object, next: unknown): void => {
    // As with a data property, a write through a descendant changes that descendant alone.
    if (Object.prototype.isPrototypeOf.call(holder, self)) return mask(self, name, next);
    record(self, keep, value);
    keep(self, next);
  };
  const changes: PropertyParts<unknown> = { set: write, delete: self => write(self, undefined) };
  const storage: Storage = { has: self => read(self) !== undefined, read, write };
  return {
    property: new Property(
      { get: read, ...(own.writable && changes) },
      { name, storage, sources: [source] },
    ),
    asData: () => ({ ...own, value }),
  };
}
