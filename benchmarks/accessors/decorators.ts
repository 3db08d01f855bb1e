import {
  attribute,
  cached,
  extend,
  field,
  masking,
  observable,
  observe,
  property,
  validate,
} from 'descry';
import type { Contender } from './contender.js';
import { Doubled, exercise, Keyed, track } from './descry-shared.js';

class Field {
  @field() accessor x = 0;
  constructor(x: number) {
    this.x = x;
  }
}

class Defaulted {
  @field({ default: 2 }, validate(n => n >= 0, 'negative')) accessor x!: number;
}

class Computed {
  half: number;
  @attribute(property(self => self.half * 2)) accessor x!: number;
  constructor(x: number) {
    this.half = x >> 1;
  }
}

class Described {
  half: number;
  @attribute(new Doubled()) accessor x!: number;
  constructor(x: number) {
    this.half = x >> 1;
  }
}

class Stored {
  @attribute(new Keyed()) accessor x!: number;
  constructor(x: number) {
    this.x = x;
  }
}

class Validated {
  @field(validate(n => n >= 0, 'negative')) accessor x!: number;
  constructor(x: number) {
    this.x = x;
  }
}

class TwiceValidated {
  @field(validate(n => n >= 0, 'negative'), validate(n => n < 1e9, 'large')) accessor x!: number;
  constructor(x: number) {
    this.x = x;
  }
}

class Observable {
  @field(observable) accessor x!: number;
  constructor(x: number) {
    this.x = x;
  }
}

class Bounded extends Validated {}
extend(
  Bounded.prototype,
  'x',
  validate(n => n < 1e9, 'large'),
);

class Clamped extends Bounded {}
extend(Clamped.prototype, 'x', base => base.setter((self, n) => base.set(self, Math.min(n, 1e8))));

class Cached {
  seed: number;
  constructor(x: number) {
    this.seed = x;
  }
  @cached get x(): number {
    return Math.abs(this.seed);
  }
}

class Masking {
  seed: number;
  @attribute(masking(self => Math.abs(self.seed))) accessor x!: number;
  constructor(x: number) {
    this.seed = x;
  }
}

class Three {
  @field() accessor x = 0;
  @field() accessor y = 0;
  @field() accessor z = 0;
  constructor(x: number) {
    this.x = x;
    this.y = x;
    this.z = x;
  }
}

export const contender: Contender = {
  classes: {
    field: Field,
    defaulted: Defaulted,
    property: Computed,
    descriptor: Described,
    keyedDescriptor: Stored,
    validated: Validated,
    twiceValidated: TwiceValidated,
    observable: Observable,
    extended: Clamped,
    cached: Cached,
    masking: Masking,
    three: Three,
  },
  listen: (subject, tally) => void observe(subject, 'x', ({ value }) => void (tally.sum += value)),
  exercise,
  track,
};
