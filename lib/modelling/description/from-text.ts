import type { AnyClass } from '../../core/descriptors/protocol.js';
import { assertArgument, assertClass, assertOptions } from '../../core/support/arguments.js';
import { segmentsOf } from './text-keys.js';
import { type Entry, TextReader } from './text-reader.js';

/** What `fromText` accepts. */
export interface TextOptions {
  /** Only the keys that begin with this count, and it is taken off them. */
  readonly prefix?: string | undefined;
  /** The input is a form that shows all booleans and lists. So an absent boolean is false, and an absent list is empty. */
  readonly form?: boolean | undefined;
}

/** What `URLSearchParams` and `FormData` have in common. */
interface Params {
  getAll(key: string): unknown;
  forEach(visit: (value: unknown, key: string) => void): void;
}

/**
 * Turns the text of a query, a form, the environment or a CSV row into data for `create`, `assign` or `issuesOf`.
 * It refuses nothing: what it cannot read it passes on, and the field's own layers refuse that.
 *
 * @example
 * ```ts
 * class Pool { @field(typed(Number)) accessor maxWorkers = 4; }
 * console.log(fromText(Pool, { APP_MAX_WORKERS: '16' }, { prefix: 'APP_' })); // logs { maxWorkers: 16 }
 * ```
 */
export function fromText(
  type: AnyClass,
  input: object,
  options: TextOptions = {},
): Record<string, unknown> {
  const where = 'fromText()';
  assertClass(where, type);
  assertOptions(where, options, { prefix: 'string', form: 'boolean' });
  const { prefix = '', form = false } = options;
  const entries: Entry[] = [];
  const add = (value: unknown, given: string): void => {
    if (value === undefined || !given.startsWith(prefix)) return;
    const key = given.slice(prefix.length);
    entries.push({ key, segments: segmentsOf(key), depth: 0, value });
  };
  if (typeof (input as Partial<Params> | null)?.getAll === 'function')
    (input as Params).forEach(add);
  else {
    // `process.env` has a prototype of its own, so it would not pass for a plain object.
    const isRecord = Object.prototype.toString.call(input) === '[object Object]';
    assertArgument(isRecord, where, 'a URLSearchParams, a FormData or a plain object', input);
    for (const [key, value] of Object.entries(input)) add(value, key);
  }
  return new TextReader(form).object(type.prototype as object, entries);
}
