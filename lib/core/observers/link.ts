import { missingError } from '../descriptors/lookup.js';
import type { NameOf } from '../descriptors/protocol.js';
import { attributeError } from '../errors/attribute-error.js';
import { batch } from '../reactivity/batch.js';
import type { Change } from '../reactivity/change.js';
import { readSilently } from '../reactivity/silent-reads.js';
import { disposable, type Stop } from '../reactivity/stop.js';
import { findSubscribers } from '../reactivity/subscribers.js';
import { untrack } from '../state/context.js';
import { liveValueOf } from '../state/source.js';
import { assertArgument, assertMember, assertOptions } from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { join, requireObservableOrDerived } from './observe.js';
import { Subscription } from './subscription.js';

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

type Converting = { readonly to: unknown } & (
  | { readonly from: unknown }
  | { readonly oneWay: true }
);

interface End {
  readonly object: object;
  readonly name: Key;
  /**
   * Its value when the link last read or wrote it. A change to this value was made by the link
   * itself.
   */
  known: unknown;
}

type Conversion = ((value: unknown) => unknown) | undefined;

/** `link` inside a class, where the type of `this` is not known yet. */
export function link<A extends object, X extends NameOf<A>, B extends object, Y extends NameOf<B>>(
  first: readonly [A & NoInfer<Record<X, B[Y]>>, X],
  second: readonly [B & NoInfer<Record<Y, A[X]>>, Y],
  options?: NoInfer<LinkOptions<A[X], B[Y]>>,
): Stop;
/** `link` with conversions between the two types. */
export function link<A extends object, X extends NameOf<A>, B extends object, Y extends NameOf<B>>(
  first: readonly [A, X],
  second: readonly [B, Y],
  options: NoInfer<LinkOptions<A[X], B[Y]> & Converting>,
): Stop;
/**
 * Copies the first attribute to the second, and keeps the two in step. Returns `stop()`.
 *
 * @example
 * ```ts
 * class Dial { @field(observable) accessor value = 0; }
 * const [left, right] = [new Dial(), new Dial()];
 * link([left, 'value'], [right, 'value']);
 * right.value = 5;
 * console.log(left.value); // logs 5
 * ```
 */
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
  assertOptions('link()', options, { oneWay: 'boolean', to: 'function', from: 'function' });
  const { oneWay, to, from } = options;
  const a = endOf(first);
  const b = endOf(second);

  const copy = (source: End, target: End, conversion: Conversion): void =>
    // The batch delays the notification of this write until `known` is updated, so that it is not
    // copied back.
    batch(() => {
      const value = (source.known = read(source));
      write(target, conversion ? conversion(value) : value);
      if (oneWay) return;
      target.known = read(target);
      // If the target's layers changed the value, copy it back so that both ends are equal. With
      // conversions, a round trip could change it again.
      if (to || from || isSameOrCopy(target.known, value)) return;
      write(source, target.known);
      source.known = read(source);
    });

  const listenTo = (source: End, target: End, conversion: Conversion): Stop => {
    const subscription = new LinkSubscription(forced => {
      if (!forced && !hasChanged(source)) return;
      const changedAt = changeTime(source);
      // Where both ends have changed, as in a batch, the later write wins.
      if (!oneWay && hasChanged(target) && changeTime(target) > changedAt) return;
      copy(source, target, conversion);
      // The copy takes the time of the original write, so that the later write wins in a chain of
      // links too.
      const subscribers = findSubscribers(target.object, target.name);
      if (subscribers) subscribers.changedAt = changedAt;
    });
    join(subscription, source.object, requireObservableOrDerived(source.object, source.name));
    return subscription.createStop();
  };

  const stops: Stop[] = [];
  const stop = disposable(() => stops.splice(0).forEach(one => one()));
  try {
    stops.push(listenTo(a, b, to));
    if (!oneWay) stops.push(listenTo(b, a, from));
    copy(a, b, to);
  } catch (error) {
    stop();
    throw error;
  }
  return stop;
}

/** Unlike a user's listener, a link needs to know whether a change was made in place. */
class LinkSubscription extends Subscription {
  readonly #onChange: (forced: boolean) => void;

  constructor(onChange: (forced: boolean) => void) {
    super(undefined, undefined);
    this.#onChange = onChange;
  }

  override hear(_: Change, forced: boolean): void {
    if (!this.isStopped) this.#onChange(forced);
  }
}

/**
 * Whether two values count as equal. Objects never share a live collection, so those are compared
 * by their items.
 */
function isSameOrCopy(a: unknown, b: unknown): boolean {
  if (!liveValueOf(a) || !liveValueOf(b)) return Object.is(a, b);
  const [mine, theirs] = [a, b].map(one =>
    [...(one as Map<unknown, unknown>).entries()].flatMap(entry => entry),
  );
  return (
    mine!.length === theirs!.length && mine!.every((item, i) => isSameOrCopy(item, theirs![i]))
  );
}

function hasChanged(end: End): boolean {
  return !Object.is(read(end), end.known);
}

/** The sequence number of the last change of an end that the link listens to. */
function changeTime({ object, name }: End): number {
  return findSubscribers(object, name)!.changedAt;
}

function endOf(pair: unknown): End {
  assertArgument(Array.isArray(pair), 'link()', 'pairs of [object, name]', pair);
  const [object, name] = pair as [object, Key];
  assertMember('link()', object, name);
  if (!(name in object)) throw missingError(object, name);
  return { object, name, known: undefined };
}

function read({ object, name }: End): unknown {
  return untrack(readSilently, object, name);
}

function write({ object, name }: End, value: unknown): void {
  if (!Reflect.set(object, name, value))
    throw attributeError('readonly', object, name, 'is read-only');
}
