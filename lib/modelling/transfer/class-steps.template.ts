import type { Construction } from '../plan/model-class.template.js';
import type { Data } from './snapshot.js';

/** The steps of a builder that are fast only if V8 sees the objects of just one class in them. */
export interface ClassSteps {
  /** Constructs an instance whose check, if it is a model, is left to the caller. */
  construct(): object;
  /** False if the constructor has returned an object of another class. */
  isOfClass(self: object): boolean;
  /** Whether `value` is an object literal of this realm, and is not iterable. */
  isLiteral(value: unknown): value is Data;
  /** Whether `value` is a plain object, and is no instance of the class. */
  isData(value: unknown): value is Data;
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
    isOfClass: self => self.constructor === type,
    isLiteral: (value): value is Data =>
      typeof value === 'object' && value?.constructor === Object && !(Symbol.iterator in value),
    isData: (value): value is Data =>
      typeof value === 'object' &&
      (value?.constructor === Object || isPlainObject(value)) &&
      !(value instanceof type),
  };
}
