import type { Key } from '../../core/support/keys.js';
import type { Construction } from '../plan/model-class.template.js';

/** The steps of a builder that are fast only if V8 sees just one class in them. */
export interface ClassSteps {
  /** Constructs an instance whose check, if it is a model, is left to the caller. */
  construct(): object;
  /** Whether `self` belongs to the class itself, and has none of `names` as an enumerable own key. */
  isOrdinary(self: object, names: ReadonlyMap<Key, unknown>): boolean;
  /** Whether `data` is an object literal of this realm that is not iterable. */
  isLiteral(data: unknown): boolean;
  /** Whether `value` is a plain object, and no instance of the class. */
  isData(value: unknown): boolean;
}

export default function classSteps(
  type: new () => object,
  construction: Construction,
  isPlainObject: (value: unknown) => boolean,
): ClassSteps {
  return {
    construct() {
      const { creating } = construction;
      construction.creating = type;
      try {
        return new type();
      } finally {
        construction.creating = creating;
      }
    },
    isData: value =>
      ((value as object | undefined)?.constructor === Object || isPlainObject(value)) &&
      typeof value === 'object' &&
      !(value instanceof type),
    isOrdinary(self, names) {
      if (self.constructor !== type) return false;
      const keys = Object.keys(self);
      for (let i = 0; i < keys.length; i++) if (names.has(keys[i]!)) return false;
      return true;
    },
    isLiteral: data =>
      typeof data === 'object' &&
      data !== null &&
      data.constructor === Object &&
      !(Symbol.iterator in data),
  };
}
