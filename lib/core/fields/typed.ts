import type { AnyClass, Layer } from '../descriptors/protocol.js';
import { assertClass } from '../support/arguments.js';
import { isClass } from '../support/objects.js';
import { isInstance } from '../support/realms.js';
import { className } from '../support/wording.js';
import { predicateStep } from './predicate.js';
import { onWrite } from './write-step.js';

declare module '../descriptors/meaning.js' {
  interface Meanings {
    typed: { readonly types: readonly RuntimeType[] };
  }
}

/** What `typed` can check against. */
export type RuntimeType = AnyClass<unknown> | BigIntConstructor | SymbolConstructor;

/** The values that `typed(Type)` accepts. */
export type ValueOf<Type> = Type extends NumberConstructor
  ? number
  : Type extends StringConstructor
    ? string
    : Type extends BooleanConstructor
      ? boolean
      : Type extends BigIntConstructor
        ? bigint
        : Type extends SymbolConstructor
          ? symbol
          : Type extends ArrayConstructor
            ? readonly unknown[]
            : Type extends FunctionConstructor
              ? (...args: never) => unknown
              : Type extends { readonly prototype: infer Instance }
                ? Instance
                : never;

type TypeTest = [predicate: (value: unknown) => boolean, kind: string];

/**
 * A layer that refuses a value of another type. Nothing is coerced, and `null` and `undefined`
 * fail.
 *
 * @example
 * ```ts
 * class User { @field(typed(Number)) accessor age = 0; }
 * new User().age = JSON.parse('"5"'); // throws User.age must be a number (got "5")
 * ```
 */
export function typed<
  Type extends RuntimeType,
  T extends ValueOf<Type> | undefined = ValueOf<Type>,
  Self = object,
>(type: Type): Layer<T, Self>;
/** A layer that refuses a value unless it has one of these types. */
export function typed<
  Types extends [RuntimeType, RuntimeType, ...RuntimeType[]],
  T extends ValueOf<Types[number]> | undefined = ValueOf<Types[number]>,
  Self = object,
>(...types: Types): Layer<T, Self>;
export function typed(type: RuntimeType, ...others: unknown[]): Layer<unknown> {
  assertClass('typed()', type);
  // `types.map(typed)` passes an index and an array too.
  const types = [type, ...others.filter(isClass)];
  const [predicate, kind] = types.map(testFor).reduce(either);
  return onWrite('typed(...)', predicateStep(predicate, `must be ${kind}`), {
    kind: 'typed',
    types,
  });
}

function either([first, firstKind]: TypeTest, [second, secondKind]: TypeTest): TypeTest {
  return [value => first(value) || second(value), `${firstKind} or ${secondKind}`];
}

function testFor(type: RuntimeType): TypeTest {
  switch (type) {
    case Number:
      return [value => typeof value === 'number', 'a number'];
    case String:
      return [value => typeof value === 'string', 'a string'];
    case Boolean:
      return [value => typeof value === 'boolean', 'a boolean'];
    case BigInt:
      return [value => typeof value === 'bigint', 'a bigint'];
    case Symbol:
      return [value => typeof value === 'symbol', 'a symbol'];
    case Function:
      return [value => typeof value === 'function', 'a function'];
    case Array:
      return [Array.isArray, 'an array'];
    default:
      return [
        value => isInstance(value, type as AnyClass),
        `an instance of ${className(type) || 'its class'}`,
      ];
  }
}
