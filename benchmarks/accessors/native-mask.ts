// What `masking` leaves on an instance, written by hand.

import type { Contender } from './contender.js';

class Masking {
  seed: number;
  constructor(x: number) {
    this.seed = x;
  }
  get x(): number {
    const value = Math.abs(this.seed);
    Object.defineProperty(this, 'x', { value, writable: true, configurable: true });
    return value;
  }
}

export const contender: Contender = { classes: { masking: Masking } };
