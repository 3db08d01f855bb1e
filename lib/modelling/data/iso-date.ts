import type { Property } from '../../core/descriptors/property.js';
import type { Descriptor, Site } from '../../core/descriptors/protocol.js';
import { refusalError } from '../../core/fields/refusal.js';
import { onWrite } from '../../core/fields/write-step.js';

/** Year, month, day; hour, minute, second, fraction; zone, with its sign, hours and minutes. */
const ISO_8601 =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(Z|([+-])(\d\d)(?::?(\d\d))?)?)?$/i;

/** The calendar repeats itself after 400 years, which are this many milliseconds. */
const FOUR_CENTURIES = 12_622_780_800_000;

/**
 * A layer that stores a `Date`. It takes a valid one, or ISO 8601 text: a day alone, which means
 * midnight UTC, or a time with `Z` or an offset.
 *
 * @example
 * ```ts
 * class Post { @field(isoDate) accessor at!: Date; }
 * console.log(create(Post, { at: '2026-03-04' }).at); // logs 2026-03-04T00:00:00.000Z
 * ```
 */
export function isoDate<T extends Date | undefined, Self>(
  base: Property<T, Self>,
  site: Site,
): Descriptor<T, Self> {
  const step = (value: unknown, self: Self): T => {
    const date = toDate(value);
    if (typeof date === 'string') throw refusalError(self as object, site, date, value);
    return date as T;
  };
  return onWrite<T, Self>('isoDate', () => step)(base, site);
}

/** The date, or the message with which to refuse the value. */
function toDate(value: unknown): Date | string {
  if (typeof value !== 'string' && !(value instanceof Date))
    return 'must be a Date or ISO 8601 text';
  const date = typeof value === 'string' ? parse(value) : value;
  return typeof date !== 'string' && Number.isNaN(date.getTime()) ? 'must be a valid date' : date;
}

function parse(text: string): Date | string {
  const parts = ISO_8601.exec(text);
  if (!parts) return 'must be ISO 8601 text, such as 2026-03-04 or 2026-03-04T12:00Z';
  if (parts[4] && !parts[8]) return 'must have a time zone: add Z or an offset';
  const part = (index: number): number => integer(parts[index]);
  const [year, month, day] = [(text[0] === '-' ? -1 : 1) * part(1), part(2), part(3)];
  if (month < 1 || month > 12 || day < 1 || day > daysIn(year, month))
    return 'must be a day that exists';
  if (part(4) > 23 || part(5) > 59 || part(6) > 59) return 'must be a time that exists';
  if (part(10) > 23 || part(11) > 59) return 'must have an offset that exists';
  const offset = (parts[9] === '-' ? -1 : 1) * (part(10) * 60 + part(11));
  const milliseconds = parts[7] ? integer(`${parts[7]}00`.slice(0, 3)) : 0;
  // `Date.UTC` reads the years 0 to 99 as 1900 to 1999, so compute those 400 years later and
  // subtract.
  const cycles = year >= 0 && year < 100 ? 1 : 0;
  const time = Date.UTC(
    year + cycles * 400,
    month - 1,
    day,
    part(4),
    part(5) - offset,
    part(6),
    milliseconds,
  );
  return new Date(time - cycles * FOUR_CENTURIES);
}

/** The number that the digits spell, with no sign. `Number` takes several times as long. */
function integer(digits = ''): number {
  let sum = 0;
  for (let i = 0; i < digits.length; i++) sum = sum * 10 + Math.max(digits.charCodeAt(i) - 48, 0);
  return sum;
}

function daysIn(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}
