import { createRequire } from 'node:module';
import type * as LazyGet from 'lazy-get-decorator';
import type { Contender } from './contender.js';

// Its ES module omits file extensions, so Node can load only the CommonJS one.
const { LazyGetter } = createRequire(import.meta.url)('lazy-get-decorator') as typeof LazyGet;

class Cached {
  seed: number;
  constructor(x: number) {
    this.seed = x;
  }
  @LazyGetter() get x(): number {
    return Math.abs(this.seed);
  }
}

export const contender: Contender = { classes: { cached: Cached, masking: Cached } };
