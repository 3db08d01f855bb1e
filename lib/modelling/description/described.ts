import { deriveLayer } from '../../core/descriptors/meaning.js';
import type { Layer } from '../../core/descriptors/protocol.js';
import { assertSite } from '../../core/descriptors/site.js';
import { assertArgument } from '../../core/support/arguments.js';
import { isPlainObject } from '../../core/support/objects.js';

declare module '../../core/descriptors/meaning.js' {
  interface Meanings {
    /** The keywords as JSON text, so that each schema gets a copy of its own. */
    described: { readonly json: string };
  }
}

/**
 * A layer that adds keywords to the attribute's JSON Schema. It checks nothing.
 *
 * @example
 * ```ts
 * class User { @field(typed(Number), described({ minimum: 0 })) accessor age = 0; }
 * console.log(jsonSchemaOf(User).properties); // logs { age: { type: 'number', minimum: 0 } }
 * ```
 */
export function described<T, Self = object>(
  keywords: Readonly<Record<string, unknown>>,
): Layer<T, Self> {
  assertArgument(isPlainObject(keywords), 'described()', 'an object of keywords', keywords);
  const json = JSON.stringify(keywords, (_, value: unknown) => {
    // JSON would turn a RegExp into `{}`, and `Infinity` into `null`.
    const isJson =
      typeof value === 'object'
        ? value === null || Array.isArray(value) || isPlainObject(value)
        : ['string', 'boolean', 'undefined'].includes(typeof value) || Number.isFinite(value);
    assertArgument(isJson, 'described()', 'keywords that JSON can hold', value);
    return value;
  });
  return (base, site) => {
    assertSite('described(...)', site);
    return deriveLayer(base, {}, { kind: 'described', json });
  };
}
