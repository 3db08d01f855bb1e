import type { Contender } from './contender.js';

class Validated {
  #x = 0;
  constructor(x: number) {
    this.x = x;
  }
  get x(): number {
    return this.#x;
  }
  set x(value: number) {
    if (!(value >= 0)) throw new RangeError('negative');
    this.#x = value;
  }
}

class Bounded extends Validated {
  override get x(): number {
    return super.x;
  }
  override set x(value: number) {
    if (!(value < 1e9)) throw new RangeError('large');
    super.x = value;
  }
}

class Clamped extends Bounded {
  override get x(): number {
    return super.x;
  }
  override set x(value: number) {
    super.x = Math.min(value, 1e8);
  }
}

export const contender: Contender = { classes: { extended: Clamped } };
