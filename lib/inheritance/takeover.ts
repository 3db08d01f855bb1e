import { record } from '../core/journal.js';
import { mask } from '../core/mask.js';
import type { Member } from '../core/objects.js';
import { Property, type PropertyParts } from '../core/property.js';
import type { Storage } from '../core/traits.js';

/** An own data property, turned into something that layers can go over. */
export interface Takeover {
  readonly property: Property<unknown>;
  /** The data property again, with the present value. */
  asData(): PropertyDescriptor;
}

export function takeOver({ holder, name, own }: Member): Takeover {
  let value: unknown = own.value;
  const read = (): unknown => value;
  const write = (self: object, next: unknown): void => {
    // As with a data property, a write through an heir changes that heir alone.
    if (Object.prototype.isPrototypeOf.call(holder, self)) return mask(self, name, next);
    const previous = value;
    record(undefined, () => (value = previous));
    value = next;
  };
  const changes: PropertyParts<unknown> = { set: write, delete: self => write(self, undefined) };
  const storage: Storage = { has: () => value !== undefined, read };
  return {
    property: new Property({ get: read, ...(own.writable && changes) }, { name, storage }),
    asData: () => ({ ...own, value }),
  };
}
