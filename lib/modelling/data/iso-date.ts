import type { Property } from '../../core/descriptors/property.js';
import type { Descriptor, Site } from '../../core/descriptors/protocol.js';
import { type Refused, refuseValue } from '../../core/fields/refusal.js';
import { onWrite } from '../../core/fields/write-step.js';
import { isInstance } from '../../core/support/realms.js';
import { placeOf } from '../transfer/place.js';

/**
 * A date, with an optional time and offset. A suffix such as `[Europe/Oslo]` may follow (RFC 9557).
 * One that begins with `!` is refused, because it would have to be verified. The pattern has no
 * capture groups, which are slow, and no flags, so that JSON Schema can use it too.
 */
export const ISO_8601 =
  /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d(?:[Tt ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:[Zz]|[+-]\d\d(?::?\d\d)?)?(?:\[[\w./+:=-]+\])*)?$/;

const NO_ZONE = 'must have a time zone: add Z or an offset';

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
  const step = (value: unknown, self: Self): T | Refused => {
    const date = toDate(value);
    if (typeof date === 'string') return refuseValue(self as object, site, date, value);
    // A deep update keeps a date that is there for the same instant, so that nobody hears a change.
    const present = placeOf(self as object, site)?.present;
    return (
      present !== undefined && isInstance(present, Date) && +present === +date ? present : date
    ) as T;
  };
  return onWrite<T, Self>('isoDate', () => step, { kind: 'date' })(base, site);
}

/** The date, or the message with which to refuse the value. */
function toDate(value: unknown): Date | string {
  if (typeof value !== 'string' && !isInstance(value, Date))
    return 'must be a Date or ISO 8601 text';
  const date = typeof value === 'string' ? parse(value) : value;
  return typeof date !== 'string' && Number.isNaN(date.getTime()) ? 'must be a valid date' : date;
}

/** Once the text has matched the pattern, each part is read by its position. */
function parse(given: string): Date | string {
  if (!ISO_8601.test(given))
    return 'must be ISO 8601 text, such as 2026-03-04 or 2026-03-04T12:00Z';
  // The offset decides the instant, so the name of a zone adds nothing.
  const text = given[given.length - 1] === ']' ? given.slice(0, given.indexOf('[')) : given;
  const yearEnd = isDigitAt(text, 0) ? 4 : 7;
  const year = yearEnd === 4 ? integerAt(text, 0, 4) : signAt(text, 0) * integerAt(text, 1, 6);
  const month = integerAt(text, yearEnd + 1, 2);
  const day = integerAt(text, yearEnd + 4, 2);
  const time = text.length > yearEnd + 6 ? parseTime(text, yearEnd + 7) : 0;
  // A missing zone is reported before a bad day, and a bad time after it.
  if (time === NO_ZONE) return time;
  if (month < 1 || month > 12 || day < 1 || day > daysIn(year, month))
    return 'must be a day that exists';
  if (typeof time === 'string') return time;

  return new Date(daysSince1970(year, month, day) * 86_400_000 + time);
}

/** `Date.UTC` is slower, and reads the years 0 to 99 as 1900 to 1999. */
function daysSince1970(year: number, month: number, day: number): number {
  // Count years from March, so that a leap day is the last of its year.
  const years = month > 2 ? year : year - 1;
  const months = month > 2 ? month - 3 : month + 9;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  // From March on, every five months have 153 days. 719,469 is the sum for 1 January 1970.
  return years * 365 + leapDays + Math.floor((months * 153 + 2) / 5) + day - 719_469;
}

/** The time that begins at `start`, in milliseconds from midnight UTC, or what is wrong with it. */
function parseTime(text: string, start: number): number | string {
  const hour = integerAt(text, start, 2);
  const minute = integerAt(text, start + 3, 2);
  let second = 0;
  let millisecond = 0;
  let at = start + 5;
  if (text[at] === ':') {
    second = integerAt(text, at + 1, 2);
    at += 3;
  }
  if (text[at] === '.' || text[at] === ',') {
    const fraction = ++at;
    while (isDigitAt(text, at)) at++;
    const digits = Math.min(at - fraction, 3);
    millisecond = integerAt(text, fraction, digits) * (digits === 3 ? 1 : digits === 2 ? 10 : 100);
  }
  if (at === text.length) return NO_ZONE;
  if (hour > 23 || minute > 59 || second > 59) return 'must be a time that exists';

  // The zone is `Z`, `+hh`, `+hhmm` or `+hh:mm`.
  const offsetHours = text.length > at + 1 ? integerAt(text, at + 1, 2) : 0;
  const offsetMinutes = text.length > at + 3 ? integerAt(text, text.length - 2, 2) : 0;
  if (offsetHours > 23 || offsetMinutes > 59) return 'must have an offset that exists';
  const offset = signAt(text, at) * (offsetHours * 60 + offsetMinutes);
  return ((hour * 60 + minute - offset) * 60 + second) * 1000 + millisecond;
}

function isDigitAt(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return code >= 48 && code <= 57;
}

function signAt(text: string, index: number): number {
  return text[index] === '-' ? -1 : 1;
}

/** The number that `length` digits spell. `Number(text.slice(...))` takes several times as long. */
function integerAt(text: string, start: number, length: number): number {
  let sum = 0;
  for (let i = start; i < start + length; i++) sum = sum * 10 + text.charCodeAt(i) - 48;
  return sum;
}

function daysIn(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}
