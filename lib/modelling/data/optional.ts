import { specialize } from '../../core/codegen.js';
import { applyLayers, checkedLayers } from '../../core/descriptors/layers.js';
import { deriveLayer } from '../../core/descriptors/meaning.js';
import { traitsOf } from '../../core/descriptors/property.js';
import type { Inferring, Layer, MemberOrUnknown } from '../../core/descriptors/protocol.js';
import { assertSite, type InnerSite } from '../../core/descriptors/site.js';
import { dryRun, setterForms, trySetOf } from '../plan/setter-forms.js';
import bypass from './bypass.template.js';

/**
 * A layer that lets `null` skip `layers`. Every other value passes through them.
 *
 * @example
 * ```ts
 * class User { @field(nullable(typed(String))) accessor email: string | null = null; }
 * new User().email = JSON.parse('5'); // throws User.email must be a string (got 5)
 * ```
 */
export function nullable<T extends MemberOrUnknown<Member>, Self = object, Member = unknown>(
  ...layers: Layer<T, Self>[]
): Inferring<Member, Layer<Member | null, Self>, Layer<T | null, Self>>;
// This overload looks redundant. But only if one returns a plain function type does TypeScript infer the
// other arguments of `field(...)` first.
export function nullable<T, Self = object>(...layers: Layer<T, Self>[]): Layer<T | null, Self>;
export function nullable(...layers: unknown[]): Layer<unknown> {
  return unless('nullable', null, layers);
}

/**
 * A layer that lets `undefined` skip `layers`. Every other value passes through them.
 *
 * @example
 * ```ts
 * class User { @field(optional(typed(String))) accessor email: string | undefined = 'a@b.c'; }
 * console.log(assign(new User(), { email: undefined }).email); // logs undefined
 * ```
 */
export function optional<T extends MemberOrUnknown<Member>, Self = object, Member = unknown>(
  ...layers: Layer<T, Self>[]
): Inferring<Member, Layer<Member | undefined, Self>, Layer<T | undefined, Self>>;
// As for `nullable`, this overload keeps the order of inference.
export function optional<T, Self = object>(...layers: Layer<T, Self>[]): Layer<T | undefined, Self>;
export function optional(...layers: unknown[]): Layer<unknown> {
  return unless('optional', undefined, layers);
}

function unless(title: string, absent: null | undefined, given: unknown[]): Layer<unknown> {
  const layers = checkedLayers(`${title}()`, given);
  return (base, site) => {
    assertSite(`${title}(...)`, site);
    const inner = applyLayers(base, layers, site as InnerSite);
    if (!inner.fset || !base.fset) return inner;
    const set = specialize(site.holder, bypass, absent, base.fset, inner.fset);
    setterForms.set(set, {
      makeTrySet: () =>
        specialize(site.holder, bypass, absent, trySetOf(base.set), trySetOf(inner.set)),
      bypass: { absent, base: base.set, inner: inner.set },
      dryRun: (self, value) => dryRun((value === absent ? base : inner).set, self, value),
    });
    const { saveAs } = traitsOf(inner);
    const beneath = traitsOf(base).saveAs;
    const meaning = { kind: 'bypass', absent, base } as const;
    if (!saveAs || saveAs === beneath) return deriveLayer(inner, { set }, meaning);
    const saveUnless = (value: unknown): unknown =>
      value !== absent ? saveAs(value) : beneath ? beneath(value) : value;
    return deriveLayer(inner, { set }, meaning, { saveAs: saveUnless });
  };
}
