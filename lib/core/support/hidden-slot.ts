import { hiddenSlotKey, type Key } from './keys.js';
import { dataProperty, isPrototype } from './objects.js';

/**
 * Stores one value per object, where `Object.keys`, JSON, a spread and deep equality do not see it.
 * The value sits under a non-enumerable symbol, so a Proxy finds it too, as does a copy of all
 * property descriptors. For a prototype, or an object that accepts no new key, it is kept in a
 * WeakMap.
 */
export class HiddenSlot<Value> {
  readonly key: symbol;
  #sideTable: WeakMap<object, Value> | undefined;

  constructor(name: Key) {
    this.key = hiddenSlotKey(name);
  }

  get(self: object): Value | undefined {
    const fromSideTable = this.#sideTable?.get(self);
    if (fromSideTable !== undefined || !Object.hasOwn(self, this.key)) return fromSideTable;
    return (self as Record<symbol, Value>)[this.key];
  }

  set(self: object, value: Value): void {
    try {
      if (!isPrototype(self) && Reflect.defineProperty(self, this.key, dataProperty(value, false)))
        return;
    } catch {
      // A Proxy may forbid it, as an Immer draft does.
    }
    (this.#sideTable ??= new WeakMap()).set(self, value);
  }
}
