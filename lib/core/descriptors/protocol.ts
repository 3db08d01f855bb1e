import type { Key } from '../support/keys.js';
import type { Property } from './property.js';

/** A setter, as the library passes it along. */
export type Write = (self: object, value: unknown) => void;

/** An object that decides what reading, writing and deleting an attribute do. */
export interface Descriptor<T, Self = object> {
  /** Gives the value for `self`. */
  get?(self: Self): T;
  /** Takes a value that is written to `self`. */
  set?(self: Self, value: T): void;
  /** Called by `del`. */
  delete?(self: Self): void;
  /** Called once per installation. */
  setName?(name: Key): void;
  /** What `help` and `attributesOf` show. */
  readonly doc?: string | undefined;
}

/**
 * Builds a descriptor over `base`, which supplies the parts that a plain result omits.
 * It may be called again whenever what lies beneath it changes.
 */
export type Layer<T, Self = object> = (base: Property<T, Self>, site: Site) => Descriptor<T, Self>;

/** What a layer knows of the place where it is installed. */
export interface Site {
  readonly name: Key;
  /**
   * The prototype, class or object that has the attribute. Under standard decorators it is
   * `undefined` until the first instance is made.
   */
  readonly holder: object | undefined;
  /** False only for a field with no value and no default. */
  isSet(self: object): boolean;
  /** Whether the write under way is an initial value. */
  isInitial(self: object): boolean;
}

/** The names of a target's public members. */
export type NameOf<Target> = keyof Target & Key;

/**
 * Any name, provided that the caller states the value's type `T`.
 * This is how a call reaches a protected member, which `keyof` does not list.
 */
export type StatedName<T> = [T] extends [never] ? never : Key;

/**
 * `Parameters`, if the caller states `T`. Otherwise an empty list, so that a compiler's error does
 * not mention this overload.
 */
export type IfStated<T, Parameters extends unknown[]> = [T] extends [never] ? [] : Parameters;

/**
 * `Argument`, if `T` has been inferred from the member's type, and otherwise `never`, so that the
 * next overload applies. The member must decide, because the type of a value such as `[]`, `null`
 * or `'on'` is too narrow.
 */
export type OnceKnown<T, Argument> = [T] extends [never] ? never : NoInfer<Argument>;

/**
 * Evaluates to `Result`. `FromPlace` is there only so that TypeScript infers `Member`, the type of the member,
 * from the place where the result is used. A function that returns this declares
 * `T extends MemberOrUnknown<Member>`. If its layers suggest a wider `T`, TypeScript then falls back to `Member`.
 */
export type Inferring<Member, FromPlace, Result> = [Member] extends [never] ? FromPlace : Result;

/** `Member`, or `unknown` while the compiler has found none. */
export type MemberOrUnknown<Member> = [Member] extends [never] ? unknown : Member;

/**
 * Makes a signature apply only if `Fits` is true. TypeScript also tries `any` for `Member`, which must not
 * pass: `0 extends 1 & Member` is the test for that.
 */
export type IfFits<Member, Fits> = 0 extends 1 & Member
  ? never
  : Fits extends true
    ? unknown
    : never;

/** A layer that only checks a `T`, and so fits a member of any narrower type too. */
export type CheckingLayer<T, Self = object> = (<Member>(
  base: Property<Member, Self> & IfFits<Member, [Member] extends [T] ? true : false>,
  site: Site,
) => Descriptor<Member, Self>) &
  Layer<T, Self>;

/**
 * A layer that turns a `Given` into a `T`. It may pass a `Given` on unconverted, for a later layer to
 * refuse. So one from `string` to `boolean | string` also fits a `boolean` member.
 */
export type ConvertingLayer<T, Self = object, Given = T> = (<Member>(
  base: Property<Member, Self> &
    IfFits<
      Member,
      [T] extends [Member | Given] ? ([T & Member] extends [never] ? false : true) : false
    >,
  site: Site,
) => Descriptor<Member, Self>) &
  Layer<T, Self>;

/** Any class, abstract ones too. */
export type AnyClass<Instance = object> = abstract new (...args: never) => Instance;
