import type { Write } from '../../core/descriptors/protocol.js';

/** Sends `absent` to `base`, and any other value to `inner`. */
export default function bypass(absent: unknown, base: Write, inner: Write): Write {
  return (self, value) => (value === absent ? base(self, value) : inner(self, value));
}
