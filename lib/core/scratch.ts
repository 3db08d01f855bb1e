import { scratchKey } from './keys.js';
import { dataProperty } from './objects.js';
import type { Key } from './protocol.js';

/**
 * One record per object, out of sight of keys, JSON, copies and equality. It sits under a
 * non-enumerable symbol, where a Proxy shares it, or in a WeakMap if the object takes no new key.
 */
export class Scratch<Entry extends object> {
  readonly key: symbol;
  #aside: WeakMap<object, Entry> | undefined;

  constructor(name: Key) {
    this.key = scratchKey(name);
  }

  get(self: object): Entry | undefined {
    if (Object.hasOwn(self, this.key)) return (self as Record<symbol, Entry>)[this.key];
    return this.#aside?.get(self);
  }

  set(self: object, entry: Entry): void {
    if (Reflect.defineProperty(self, this.key, dataProperty(entry, false))) return;
    (this.#aside ??= new WeakMap()).set(self, entry);
  }
}
