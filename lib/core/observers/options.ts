import type { ChangeType } from '../reactivity/change.js';
import { type AbortSignalLike, assertSignal } from '../reactivity/stop.js';
import { assertArgument, assertOptions } from '../support/arguments.js';
import { isPrototype } from '../support/objects.js';

/** What `observe` accepts. */
export interface ObserveOptions<T = unknown> {
  /** Stops the listener when it aborts. */
  readonly signal?: AbortSignalLike | undefined;
  /** Calls the listener at most once. */
  readonly once?: boolean | undefined;
  /** Also calls the listener at once, with the current value. */
  readonly immediate?: boolean | undefined;
  /** Changes that this finds equal are not delivered to this listener. */
  readonly equals?: ((oldValue: T, value: T) => boolean) | undefined;
  /** The types to hear. By default `['set', 'delete']`. */
  readonly on?: readonly ChangeType[] | undefined;
  /** While this listener lasts, class-wide ones do not hear this attribute of this object. */
  readonly exclusive?: boolean | undefined;
  /** Holds the listener weakly. */
  readonly weak?: boolean | undefined;
}

export function checkedObserveOptions(target: object, options: unknown): ObserveOptions {
  assertOptions('observe()', options, {
    signal: 'object',
    once: 'boolean',
    immediate: 'boolean',
    equals: 'function',
    on: 'object',
    exclusive: 'boolean',
    weak: 'boolean',
  });
  const { on, signal, immediate } = options as ObserveOptions;
  const isType = (type: unknown): boolean => type === 'set' || type === 'delete' || type === 'get';
  const types = 'a list of "set", "delete" or "get" as on';
  assertArgument(!on || (Array.isArray(on) && on.every(isType)), 'observe()', types, on);
  assertSignal('observe()', signal);
  assertArgument(
    !immediate || !isPrototype(target),
    'observe()',
    'an instance for immediate',
    target,
  );
  return options as ObserveOptions;
}
