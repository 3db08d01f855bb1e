import type { Write } from '../../core/descriptors/protocol.js';

/**
 * The setter of `optional` and `nullable`: it sends `absent` straight to `base`, and any other
 * value through `inner`.
 */
export default function bypass(absent: unknown, base: Write, inner: Write): Write {
  return (self, value) => (value === absent ? base(self, value) : inner(self, value));
}
