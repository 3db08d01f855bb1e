import { hiddenSlotKey, type Key } from './keys.js';
import { dataProperty, isPrototype } from './objects.js';

/**
 * One record per object, out of sight of keys, JSON, copies and equality. It sits under a
 * non-enumerable symbol, where a Proxy shares it, or in a WeakMap if the object takes no new key.
 */
export class HiddenSlot<Value> {
  readonly key: symbol;
  #sideTable: WeakMap<object, Value> | undefined;

  constructor(name: Key) {
    this.key = hiddenSlotKey(name);
  }

  get(self: object): Value | undefined {
    const aside = this.#sideTable?.get(self);
    if (aside !== undefined || !Object.hasOwn(self, this.key)) return aside;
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
