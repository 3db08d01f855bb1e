import { allAttributes } from '../descriptors/listing.js';
import type { Attribute } from '../descriptors/lookup.js';
import { attributeOf } from '../descriptors/per-class.js';
import type { IfStated, NameOf } from '../descriptors/protocol.js';
import { viewTargets } from '../descriptors/views.js';
import { attributeError, AttributeError } from '../errors/attribute-error.js';
import { batch } from '../reactivity/batch.js';
import { type Change, redact } from '../reactivity/change.js';
import { peek } from '../reactivity/silent-reads.js';
import { disposable, type Stop } from '../reactivity/stop.js';
import { getOrCreateSubscribers } from '../reactivity/subscribers.js';
import { detached } from '../state/context.js';
import {
  assertArgument,
  assertFunction,
  assertMember,
  assertObject,
} from '../support/arguments.js';
import type { Key } from '../support/keys.js';
import { isPrototype } from '../support/objects.js';
import { className } from '../support/wording.js';
import { dispatcherOf, isDerived, watchDerived } from './derived-watcher.js';
import { raiseListenerFlags } from './listener-flags.js';
import { EVERY_NAME } from './listeners.js';
import { requireObservable } from './observable.js';
import { checkedObserveOptions, type ObserveOptions } from './options.js';
import { Subscription } from './subscription.js';

/** A change of one of these attributes of `Target`. Testing its `name` narrows its `value`. */
export type ChangeOf<Target, Name extends NameOf<Target> = NameOf<Target>> = Name extends unknown
  ? Change<Target[Name], Target, Name>
  : never;

/** For a protected member, or a name that is not known until run time, state the value's type. */
export function observe<T = never, Self extends object = object>(
  target: Self,
  ...rest: IfStated<
    T,
    [
      names: Key | readonly Key[],
      listener: (change: Change<NoInfer<T>, Self>) => void,
      options?: ObserveOptions<NoInfer<T>>,
    ]
  >
): Stop;
/**
 * Calls `listener` after each write that changes an observable attribute of `target`. To hear a
 * `computed` attribute, name it.
 */
export function observe<Target extends object>(
  target: Target,
  listener: (change: ChangeOf<Target>) => void,
  options?: ObserveOptions,
): Stop;
/**
 * Calls `listener` after each change of the named attributes of `target`. On a prototype it hears
 * every instance. Returns `stop()`.
 *
 * @example
 * ```ts
 * class Counter { @field(observable) accessor count = 0; }
 * const counter = new Counter();
 * const stop = observe(counter, 'count', ({ oldValue, value }) => console.log(oldValue, value));
 * counter.count = 5; // logs 0 5
 * stop();
 * ```
 */
export function observe<Target extends object, Name extends NameOf<Target>>(
  target: Target,
  names: Name | readonly Name[],
  listener: (change: ChangeOf<Target, Name>) => void,
  options?: ObserveOptions<Target[Name]>,
): Stop;
export function observe(target: object, first: unknown, second: unknown, third?: unknown): Stop {
  const isUnnamed = typeof first === 'function';
  const names = isUnnamed ? undefined : first;
  const callback = isUnnamed ? first : second;
  const given = isUnnamed ? second : third;
  assertObject('observe()', target);
  assertFunction('observe()', callback, 'a function as the listener');
  const options = given === undefined ? undefined : checkedObserveOptions(target, given);
  // Listeners on a view would never be called. Forwarding them would expose the writable object.
  assertArgument(
    !viewTargets.has(target),
    'observe()',
    'the object itself, not a read-only view',
    target,
  );
  const attributes =
    names === undefined ? everyObservable(target) : attributesByName(target, names);
  if (options?.signal?.aborted) return disposable(() => {});

  const subscription = new Subscription(callback as (change: Change) => void, options);
  try {
    if (names === undefined) joinAll(subscription, target, attributes);
    else for (const attribute of attributes) join(subscription, target, attribute, options);
    if (options?.immediate) callImmediately(subscription, target, attributes);
    return subscription.createStop();
  } catch (error) {
    // The caller gets an error in place of `stop()`, so nothing may stay subscribed.
    subscription.stop();
    throw error;
  }
}

/** Makes `subscription` hear one attribute of `target`. */
export function join(
  subscription: Subscription,
  target: object,
  attribute: Attribute,
  options?: ObserveOptions,
): void {
  const { name, installation } = attribute;
  const { hearsReads } = subscription;
  const isClassWide = isPrototype(target);
  // The instances of a class share one `attribute`, so the first of them has settled this for all.
  const isRoutine = attribute.isListenedTo === true && !isClassWide && !hearsReads;
  const needsWatcher = !isRoutine && isDerived(attribute) && (options?.on?.includes('set') ?? true);
  if (needsWatcher && attribute.traits.derivedGetter && isClassWide) {
    const fact =
      'is derived, and the instances of a class cannot be listed to compute it. ' +
      'Observe an instance';
    throw attributeError('not-observable', target, name, fact);
  }
  if (!isRoutine) {
    raiseListenerFlags(target, name, installation?.site.holder, hearsReads);
    attribute.isListenedTo = !isClassWide && !isDerived(attribute);
  }
  const subscribers = getOrCreateSubscribers(target, name);
  subscription.join(subscribers);
  if (needsWatcher && !isClassWide) watchDerived(subscribers, attribute);
}

function joinAll(subscription: Subscription, target: object, attributes: Attribute[]): void {
  const holders = attributes.map(({ installation }) => installation?.site.holder);
  for (const holder of new Set([undefined, ...holders])) {
    raiseListenerFlags(target, EVERY_NAME, holder, subscription.hearsReads);
  }
  subscription.join(getOrCreateSubscribers(target, EVERY_NAME));
}

function attributesByName(target: object, names: unknown): Attribute[] {
  if (!Array.isArray(names)) return [requireObservableOrDerived(target, names as Key)];
  return [...new Set<Key>(names)].map(name => requireObservableOrDerived(target, name));
}

/** The attribute that `name` resolves to, provided that it can be heard. */
export function requireObservableOrDerived(target: object, name: Key): Attribute {
  assertMember('observe()', target, name);
  const attribute = attributeOf(target, name);
  const canBeObserved = attribute?.traits.observable ?? attribute?.traits.derivedGetter;
  return canBeObserved ? attribute! : requireObservable(target, name);
}

function everyObservable(target: object): Attribute[] {
  const found = allAttributes(target).filter(({ traits }) => traits.observable);
  // A prototype may have none, and still hear the attributes of its subclasses.
  if (found.length > 0 || isPrototype(target))
    return found.map(({ name }) => requireObservable(target, name));
  const message =
    `${className(target)} has no observable attribute. ` + 'Declare one with field(observable)';
  throw new AttributeError('not-observable', '*', message.trim());
}

/** Makes the `immediate` calls. As in any listener, no effect tracks or owns what they do. */
function callImmediately(
  subscription: Subscription,
  object: object,
  attributes: Attribute[],
): void {
  const callForEach = (): void => {
    for (const attribute of attributes) {
      const { read, secret } = dispatcherOf(attribute);
      const { name } = attribute;
      const value = peek(read, object);
      const change: Change = { type: 'set', object, name, oldValue: undefined, value };
      subscription.call(secret ? redact(change) : change);
    }
  };
  batch(() => detached(callForEach));
}
