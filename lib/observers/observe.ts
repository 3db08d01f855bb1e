import { demand, demandFunction, demandMember, demandObject } from '../core/arguments.js';
import { AttributeError } from '../core/attribute-error.js';
import type { Attribute } from '../core/lookup.js';
import { isPrototype } from '../core/objects.js';
import type { Key, NameOf, StatedName } from '../core/protocol.js';
import { standIns, throughStandIn } from '../core/stand-ins.js';
import { className } from '../core/wording.js';
import { allAttributes } from '../inheritance/reflection.js';
import { everyName, listenersOf, topicOf } from './audience.js';
import { batch, publish } from './batch.js';
import { type Change, force, redact } from './change.js';
import { resetDependents } from './dependents.js';
import { requireObservable } from './observable.js';
import { attach, demandObserveOptions, greetings, type ObserveOptions } from './options.js';
import { peek } from './reads.js';
import { disposable, LiveSubscription, type Stop } from './subscription.js';

/** A change of one of these attributes of `Target`. Testing its `name` narrows its `value`. */
export type ChangeOf<Target, Name extends NameOf<Target> = NameOf<Target>> = Name extends unknown
  ? Change<Target[Name], Target, Name>
  : never;

/**
 * Calls `listener` after each change of the named attributes of `target`. On a prototype it hears
 * every instance. Returns `stop()`.
 */
export function observe<Target extends object, Name extends NameOf<Target>>(
  target: Target,
  names: Name | readonly Name[],
  listener: (change: ChangeOf<Target, Name>) => void,
  options?: ObserveOptions<Target[Name]>,
): Stop;
/** Calls `listener` after each change of any observable attribute of `target`. */
export function observe<Target extends object>(
  target: Target,
  listener: (change: ChangeOf<Target>) => void,
  options?: ObserveOptions,
): Stop;
/** For a protected member, or a name that is not known until run time, state the value's type. */
export function observe<T = never, Self extends object = object>(
  target: Self,
  names: StatedName<NoInfer<T>> | readonly StatedName<NoInfer<T>>[],
  listener: (change: Change<NoInfer<T>, Self>) => void,
  options?: ObserveOptions<NoInfer<T>>,
): Stop;
export function observe(target: object, ...args: unknown[]): Stop {
  const [names, listener, options = {}] =
    typeof args[0] === 'function' ? [undefined, ...args] : args;
  demandObject('observe()', target);
  demandFunction('observe()', listener, 'a function as the listener');
  demandObserveOptions(options);
  demand(
    !options.immediate || !isPrototype(target),
    'observe()',
    'an instance for immediate',
    target,
  );
  // A view never changes of itself, and a change of its object would hand that object out.
  demand(!standIns.has(target), 'observe()', 'the object itself, not a read-only view', target);
  const attributes = names === undefined ? everyObservable(target) : named(target, names);
  if (options.signal?.aborted) return disposable(() => {});

  const subscription = new LiveSubscription(!!options.on?.includes('get'));
  attach(subscription, listener as (change: Change) => void, options);
  if (names === undefined) subscription.join(target, homesOf(attributes), everyName);
  else for (const one of attributes) subscription.join(target, homesOf([one]), topicOf(one.name));
  if (options.immediate) greet(subscription, target, attributes);
  return subscription.stop;
}

/** Announces a change that was made in place, such as a `push`. It passes any `equals`. */
export function notify<Self extends object>(object: Self, name: NameOf<Self>): void;
export function notify<T = never>(object: object, name: StatedName<T>): void;
export function notify(object: object, name: Key): void {
  demandMember('notify()', object, name);
  if (standIns.has(object)) throw throughStandIn(object, name);
  const { traits } = requireObservable(object, name);
  const value = peek(traits.observable!.read, object);
  const change = force({ type: 'set', object, name, oldValue: value, value });
  resetDependents(object, name);
  publish(change, listenersOf(object, topicOf(name)), !!traits.secret);
}

function named(target: object, names: unknown): Attribute[] {
  return [...new Set(Array.isArray(names) ? names : [names])].map((name: Key) => {
    demandMember('observe()', target, name);
    return requireObservable(target, name);
  });
}

function everyObservable(target: object): Attribute[] {
  const found = allAttributes(target).filter(({ traits }) => traits.observable);
  // A base class may have none, and still hear those of its subclasses.
  if (found.length > 0 || isPrototype(target))
    return named(
      target,
      found.map(({ name }) => name),
    );
  const message = `${className(target)} has no observable attribute. Declare one with field(observable)`;
  throw new AttributeError('not-observable', '*', message.trim());
}

function homesOf(attributes: readonly Attribute[]): object[] {
  return attributes.flatMap(({ installation }) => installation?.place.home ?? []);
}

/** Makes the `immediate` calls. If one throws, the caller never gets `stop()`, so it is called. */
function greet(subscription: LiveSubscription, object: object, attributes: Attribute[]): void {
  try {
    batch(() => {
      for (const { name, traits } of attributes) {
        const value = peek(traits.observable!.read, object);
        const plain: Change = { type: 'set', object, name, oldValue: undefined, value };
        const change = traits.secret ? redact(plain) : plain;
        greetings.add(change);
        subscription.call?.(change);
      }
    });
  } catch (error) {
    subscription.stop();
    throw error;
  }
}
