import {
  cached,
  define,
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
  declare x: number;
  constructor(x: number) {
    this.x = x;
  }
}
define(Field.prototype, { x: field() });

class Defaulted {
  declare x: number;
}
define(Defaulted.prototype, {
  x: field(
    { default: 2 },
    validate(n => n >= 0, 'negative'),
  ),
});

class Computed {
  half: number;
  declare x: number;
  constructor(x: number) {
    this.half = x >> 1;
  }
}
define(Computed.prototype, { x: property(self => self.half * 2) });

class Described {
  half: number;
  declare x: number;
  constructor(x: number) {
    this.half = x >> 1;
  }
}
define(Described.prototype, { x: new Doubled() });

class Stored {
  declare x: number;
  constructor(x: number) {
    this.x = x;
  }
}
define(Stored.prototype, { x: new Keyed() });

class Validated {
  declare x: number;
  constructor(x: number) {
    this.x = x;
  }
}
define(Validated.prototype, { x: field(validate(n => n >= 0, 'negative')) });

class TwiceValidated {
  declare x: number;
  constructor(x: number) {
    this.x = x;
  }
}
define(TwiceValidated.prototype, {
  x: field(
    validate(n => n >= 0, 'negative'),
    validate(n => n < 1e9, 'large'),
  ),
});

class Observable {
  declare x: number;
  constructor(x: number) {
    this.x = x;
  }
}
define(Observable.prototype, { x: field(observable) });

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
  declare x: number;
  constructor(x: number) {
    this.seed = x;
  }
}
define(Cached.prototype, { x: cached(self => Math.abs(self.seed)) });

class Masking {
  seed: number;
  declare x: number;
  constructor(x: number) {
    this.seed = x;
  }
}
define(Masking.prototype, { x: masking(self => Math.abs(self.seed)) });

class Three {
  declare x: number;
  declare y: number;
  declare z: number;
  constructor(x: number) {
    this.x = x;
    this.y = x;
    this.z = x;
  }
}
define(Three.prototype, { x: field(), y: field(), z: field() });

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
