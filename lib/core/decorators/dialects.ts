// The two dialects of decorators, standard and legacy (`experimentalDecorators`), get different
// arguments. This file tells them apart, and finds what was decorated.

import type { Key } from '../support/keys.js';
import { isKey, isObject, isPrototype, ownMember } from '../support/objects.js';
import { label } from '../support/wording.js';

/** A decorator for an `accessor` member, or for a property under `experimentalDecorators`. */
export interface AttributeDecorator<T, Self = object> {
  (target: object, name: Key, descriptor?: TypedPropertyDescriptor<T>): void;
  (
    target: ClassAccessorDecoratorTarget<Self, T>,
    context: ClassAccessorDecoratorContext<Self, T>,
  ): ClassAccessorDecoratorResult<Self, T>;
}

interface StandardCall {
  readonly legacy: false;
  readonly name: Key;
  readonly value: unknown;
  readonly context: DecoratorContext;
}

export interface LegacyCall {
  readonly legacy: true;
  readonly name: Key;
  readonly target: object;
  /** The member as the compiler and earlier decorators have left it. */
  readonly own: PropertyDescriptor | undefined;
}

export type DecoratorCall = StandardCall | LegacyCall;

/** What a decorator was called on, or `undefined` if these are not a decorator's arguments. */
export function decoratorCall([first, second, third]: readonly unknown[]):
  | DecoratorCall
  | undefined {
  if (isContext(second))
    return { legacy: false, name: second.name ?? '', value: first, context: second };
  const isTarget = typeof first === 'function' || (isObject(first) && isPrototype(first));
  if (!isTarget || !isKey(second)) return undefined;
  const own = (third as PropertyDescriptor | undefined) ?? ownMember(first, second)?.own;
  return { legacy: true, name: second, target: first, own };
}

function isContext(value: unknown): value is DecoratorContext {
  return isObject(value) && 'kind' in value && 'addInitializer' in value;
}

/** The error for a decorator in the wrong place. */
export function misplacedError(
  decorator: string,
  call: DecoratorCall | undefined,
  cure: string,
): TypeError {
  const member = call ? label(call.legacy ? call.target : undefined, call.name) : 'this';
  return new TypeError(`${decorator} cannot decorate ${member}: ${cure}`);
}

/** Throws if a class decorator was put on a member. Returns the context of a standard decorator. */
export function classContext(
  decorator: string,
  args: readonly unknown[],
): ClassDecoratorContext | undefined {
  const call = decoratorCall(args);
  if (!call) return undefined;
  if (!call.legacy && call.context.kind === 'class') return call.context;
  throw misplacedError(decorator, call, 'put it on the class');
}
