import { demand, demandMember, demandOptions } from '../core/arguments.js';
import { missing } from '../core/lookup.js';
import type { Key, NameOf } from '../core/protocol.js';
import { batch } from './batch.js';
import { type Change, forced } from './change.js';
import { observe } from './observe.js';
import { readUnheard } from './reads.js';
import { disposable, type Stop } from './subscription.js';

/** What `link` accepts. */
export interface LinkOptions<A, B> {
  /** Changes flow only from the first attribute to the second. */
  readonly oneWay?: boolean | undefined;
  /** Turns a value of the first attribute into one for the second. */
  readonly to?: ((value: A) => B) | undefined;
  /** Turns a value of the second attribute into one for the first. */
  readonly from?: ((value: B) => A) | undefined;
}

/** Attributes of different types cannot be linked without conversions. */
type LinkArguments<A, B> = [A, B] extends [B, A]
  ? [options?: LinkOptions<A, B>]
  : [
      options: LinkOptions<A, B> &
        ([A] extends [B] ? unknown : { readonly to: unknown }) &
        ([B] extends [A] ? unknown : { readonly from: unknown } | { readonly oneWay: true }),
    ];

interface End {
  readonly object: object;
  readonly name: Key;
  /** Its value when the link last dealt with it. A change to this value is the link's own echo. */
  known: unknown;
}

type Conversion = ((value: unknown) => unknown) | undefined;

/** Copies the first attribute to the second, and keeps the two in step. Returns `stop()`. */
export function link<A extends object, X extends NameOf<A>, B extends object, Y extends NameOf<B>>(
  first: readonly [A, X],
  second: readonly [B, Y],
  ...options: NoInfer<LinkArguments<A[X], B[Y]>>
): Stop;
export function link(
  first: unknown,
  second: unknown,
  options: LinkOptions<unknown, unknown> = {},
): Stop {
  demandOptions('link()', options, { oneWay: 'boolean', to: 'function', from: 'function' });
  const { oneWay, to, from } = options;
  const a = endOf(first);
  const b = endOf(second);

  const copy = (source: End, target: End, conversion: Conversion): void =>
    // The batch holds the echo back until `known` can tell it from a real change.
    batch(() => {
      const value = (source.known = read(source));
      write(target, conversion ? conversion(value) : value);
      if (oneWay) return;
      target.known = read(target);
      // In step means equal, unless there are conversions: a round trip through those may drift.
      if (to || from || Object.is(target.known, value)) return;
      write(source, target.known);
      source.known = read(source);
    });

  const follow = (source: End, target: End, conversion: Conversion): Stop =>
    observe<unknown>(source.object, source.name, (change: Change) => {
      if (forced.has(change) || !Object.is(read(source), source.known))
        copy(source, target, conversion);
    });

  const stops: Stop[] = [];
  const stop = disposable(() => stops.splice(0).forEach(one => one()));
  try {
    stops.push(follow(a, b, to));
    if (!oneWay) stops.push(follow(b, a, from));
    copy(a, b, to);
  } catch (error) {
    stop();
    throw error;
  }
  return stop;
}

function endOf(pair: unknown): End {
  demand(Array.isArray(pair), 'link()', 'pairs of [object, name]', pair);
  const [object, name] = pair as [object, Key];
  demandMember('link()', object, name);
  if (!(name in object)) throw missing(object, name);
  return { object, name, known: undefined };
}

function read({ object, name }: End): unknown {
  return readUnheard(object, name);
}

function write({ object, name }: End, value: unknown): void {
  (object as Record<Key, unknown>)[name] = value;
}
