import type { Layer, OnceKnown } from '../../core/descriptors/protocol.js';
import { predicateStep } from '../../core/fields/predicate.js';
import { onWrite } from '../../core/fields/write-step.js';
import { assertArgument } from '../../core/support/arguments.js';
import { isObject, isPlainObject } from '../../core/support/objects.js';
import { isInstance } from '../../core/support/realms.js';
import { describe } from '../../core/support/wording.js';

/** A layer that refuses any value but these, which may be fewer than the member's type allows. */
export function oneOf<T = never, Self = object>(
  ...values: readonly OnceKnown<T, T>[]
): Layer<T, Self>;
/** A layer that refuses any value but the items of an array or a Set. */
export function oneOf<const Item extends string | number | boolean | null, T = Item, Self = object>(
  items: (readonly Item[] | ReadonlySet<Item>) & NoInfer<[Item] extends [T] ? unknown : never>,
): Layer<T, Self>;
/** A layer that refuses any value but the members of an enum. */
export function oneOf<
  Enum extends Readonly<Record<string, string | number>>,
  T extends Enum[keyof Enum] | undefined = Enum[keyof Enum],
  Self = object,
>(members: Enum): Layer<T, Self>;
/**
 * A layer that refuses any value but these.
 *
 * @example
 * ```ts
 * class Shirt { @field(oneOf('S', 'L')) accessor size: string = 'S'; }
 * new Shirt().size = 'M'; // throws Shirt.size must be one of "S", "L" (got "M")
 * ```
 */
export function oneOf<T, Self = object>(...values: readonly T[]): Layer<T, Self>;
export function oneOf(...values: unknown[]): Layer<unknown> {
  assertArgument(values.length > 0, 'oneOf()', 'at least one value', undefined);
  const members = values.length === 1 ? membersOf(values[0]) : undefined;
  // The object itself is allowed too, in case it is meant as the one value.
  const allowed = new Set([...values, ...(members ?? [])]);
  const isAllowed = (value: unknown): boolean => allowed.has(value);
  return onWrite(
    'oneOf(...)',
    predicateStep(isAllowed, `must be one of ${listed(members ?? values)}`),
    { kind: 'oneOf', members: members ?? values },
  );
}

/** The values of an enum, an array or a Set. For anything else, `undefined`. */
function membersOf(given: unknown): unknown[] | undefined {
  const isList = Array.isArray(given) || isInstance(given, Set);
  const members: unknown[] = isList ? [...given] : isPlainObject(given) ? enumMembers(given) : [];
  return members.length > 0 && !members.some(isObject) ? members : undefined;
}

/**
 * A numeric enum also maps each number back to its name. Those names are no members, nor are the functions
 * of a namespace that is merged with it.
 */
function enumMembers(object: Record<string, unknown>): unknown[] {
  const isReverse = ([key, name]: [string, unknown]): boolean =>
    typeof name === 'string' && typeof object[name] === 'number' && String(object[name]) === key;
  return Object.entries(object)
    .filter(entry => !isReverse(entry) && typeof entry[1] !== 'function')
    .map(([, value]) => value);
}

export function listed(values: readonly unknown[]): string {
  return values.map(describe).join(', ');
}
