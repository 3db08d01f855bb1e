import { validationError } from '../../core/errors/validation-error.js';
import type { Key } from '../../core/support/keys.js';
import { isInstance } from '../../core/support/realms.js';
import { describe } from '../../core/support/wording.js';
import { MAX_DEPTH, TOO_DEEP_MESSAGE } from '../plan/depth-limit.js';
import { isOpaque } from './opaque.js';
import { isSavedAs } from './saved-as.js';
import { addEntry, savedData } from './snapshot.js';

/** What JSON can hold. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/**
 * The objects whose `toJSON` is running. If that calls `serialize(this)`, it must not be called
 * again.
 */
const runningToJson: object[] = [];

/** A deep copy of `value` as JSON data. An error about what cannot be saved names `subject`. */
export function toJson(value: unknown, subject: object = {}): Json | undefined {
  return new Serializer(subject).value(value);
}

/** The JSON of `value`, if it can be saved. */
export function savedText(value: unknown): string | undefined {
  try {
    return JSON.stringify(toJson(value));
  } catch {
    return undefined;
  }
}

/** A copy of a value that is all plain data. Any other value is returned as it is. */
export function copyIfPlain(value: unknown): unknown {
  try {
    return isSavedAs(value, value) ? toJson(value) : value;
  } catch {
    // It holds something that JSON cannot, such as `NaN`.
    return value;
  }
}

class Serializer {
  readonly #subject: object;
  readonly #path: (string | number)[] = [];
  readonly #ancestors = new Set<object>();

  constructor(subject: object) {
    this.#subject = subject;
  }

  value(given: unknown): Json | undefined {
    if (typeof given !== 'object' || given === null) return this.#primitive(given);
    if (isInstance(given, Date) && Number.isNaN(given.getTime()))
      this.#refuse('is an invalid date');
    if (this.#ancestors.has(given)) this.#refuse('contains itself');
    const json = this.#callToJson(given);
    if (typeof json !== 'object' || json === null) return this.#primitive(json);
    if (this.#path.length >= MAX_DEPTH) this.#refuse(TOO_DEEP_MESSAGE);
    this.#ancestors.add(given);
    const data = Array.isArray(json) ? this.#list(json) : this.#record(json);
    this.#ancestors.delete(given);
    return data;
  }

  #callToJson(given: { toJSON?: unknown }): unknown {
    if (typeof given.toJSON !== 'function' || runningToJson.includes(given)) return given;
    const { length } = runningToJson;
    try {
      runningToJson[length] = given;
      return given.toJSON(String(this.#path.at(-1) ?? ''));
    } finally {
      runningToJson.length = length;
    }
  }

  #primitive(value: unknown): Json | undefined {
    if (typeof value === 'function') return undefined;
    const isLostInJson =
      typeof value === 'bigint' ||
      typeof value === 'symbol' ||
      (typeof value === 'number' && !Number.isFinite(value));
    return isLostInJson ? this.#cannotSave(value) : (value as Json | undefined);
  }

  #list(items: readonly unknown[]): Json[] {
    return Array.from(items, (item, index) => {
      this.#path.push(index);
      const data = this.value(item);
      if (data === undefined) this.#cannotSave(item);
      this.#path.pop();
      return data;
    });
  }

  #record(object: object): Json {
    const saved = savedData(object);
    if (isOpaque(object, saved)) this.#cannotSave(object);
    const data: Record<string, Json> = {};
    for (const [key, item] of Object.entries(saved)) {
      this.#path.push(key);
      const value = this.value(item);
      this.#path.pop();
      if (value !== undefined) addEntry(data, key, value);
    }
    return data;
  }

  #cannotSave(value: unknown): never {
    return this.#refuse(
      'cannot be saved as JSON. Give it saveAs(fn), or make it transient',
      describe(value),
    );
  }

  #refuse(message: string, got?: string): never {
    const [attribute, ...path] = this.#path;
    const place = { attribute: attribute as Key, ...(path.length > 0 && { path }) };
    throw validationError(this.#subject, [{ ...(attribute !== undefined && place), message, got }]);
  }
}
