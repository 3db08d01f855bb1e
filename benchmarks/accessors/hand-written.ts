import type { Contender } from './contender.js';

class Field {
  #x: number;
  constructor(x: number) {
    this.#x = x;
  }
  get x(): number {
    return this.#x;
  }
  set x(value: number) {
    this.#x = value;
  }
}

class Doubled {
  readonly #half: number;
  constructor(x: number) {
    this.#half = x >> 1;
  }
  get x(): number {
    return this.#half * 2;
  }
}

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

class TwiceValidated {
  #x = 0;
  constructor(x: number) {
    this.x = x;
  }
  get x(): number {
    return this.#x;
  }
  set x(value: number) {
    if (!(value >= 0)) throw new RangeError('negative');
    if (!(value < 1e9)) throw new RangeError('large');
    this.#x = value;
  }
}

class Cached {
  readonly #seed: number;
  #x: number | undefined;
  constructor(x: number) {
    this.#seed = x;
  }
  get x(): number {
    return (this.#x ??= Math.abs(this.#seed));
  }
}

class Three {
  #x = 0;
  #y = 0;
  #z = 0;
  constructor(x: number) {
    this.x = x;
    this.y = x;
    this.z = x;
  }
  get x(): number {
    return this.#x;
  }
  set x(value: number) {
    this.#x = value;
  }
  get y(): number {
    return this.#y;
  }
  set y(value: number) {
    this.#y = value;
  }
  get z(): number {
    return this.#z;
  }
  set z(value: number) {
    this.#z = value;
  }
}

export const contender: Contender = {
  classes: {
    field: Field,
    defaulted: Field,
    observable: Field,
    property: Doubled,
    descriptor: Doubled,
    keyedDescriptor: Field,
    validated: Validated,
    twiceValidated: TwiceValidated,
    extended: Validated,
    cached: Cached,
    masking: Cached,
    three: Three,
  },
};
