import {
  assign,
  create,
  define,
  field,
  invariant,
  isoDate,
  listOf,
  model,
  nested,
  required,
  typed,
  validate,
} from 'descry';
import type { Contender } from './workloads.js';

const natural = validate((n: number) => n >= 0, 'must not be negative');

const Ten = model(
  class Ten {
    declare s1: string;
    declare s2: string;
    declare s3: string;
    declare s4: string;
    declare n1: number;
    declare n2: number;
    declare n3: number;
    declare n4: number;
    declare b1: boolean;
    declare b2: boolean;
  },
);
define(Ten.prototype, {
  s1: field(required, typed(String)),
  s2: field(required, typed(String)),
  s3: field(required, typed(String)),
  s4: field(required, typed(String)),
  n1: field(required, typed(Number), natural),
  n2: field(required, typed(Number), natural),
  n3: field(required, typed(Number), natural),
  n4: field(required, typed(Number), natural),
  b1: field(required, typed(Boolean)),
  b2: field(required, typed(Boolean)),
});

const Customer = model(
  class Customer {
    declare name: string;
    declare email: string;
  },
);
define(Customer.prototype, {
  name: field(required, typed(String)),
  email: field(required, typed(String)),
});

const Line = model(
  class Line {
    declare sku: string;
    declare price: number;
    declare quantity: number;
  },
);
define(Line.prototype, {
  sku: field(required, typed(String)),
  price: field(required, typed(Number), natural),
  quantity: field(required, typed(Number), natural),
});

const Order = model(
  class Order {
    declare id: string;
    declare placed: Date;
    declare customer: InstanceType<typeof Customer>;
    declare lines: InstanceType<typeof Line>[];
  },
);
define(Order.prototype, {
  id: field(required, typed(String)),
  placed: field(required, isoDate),
  customer: field(required, nested(Customer)),
  lines: field(required, listOf(nested(Line))),
});

class Bare {
  declare s1: string;
  declare s2: string;
  declare s3: string;
  declare s4: string;
  declare n1: number;
  declare n2: number;
  declare n3: number;
  declare n4: number;
  declare b1: boolean;
  declare b2: boolean;
  constructor() {
    this.s1 = 'a';
    this.s2 = 'a';
    this.s3 = 'a';
    this.s4 = 'a';
    this.n1 = 1;
    this.n2 = 1;
    this.n3 = 1;
    this.n4 = 1;
    this.b1 = true;
    this.b2 = true;
  }
}
define(Bare.prototype, {
  s1: field(typed(String)),
  s2: field(typed(String)),
  s3: field(typed(String)),
  s4: field(typed(String)),
  n1: field(typed(Number), natural),
  n2: field(typed(Number), natural),
  n3: field(typed(Number), natural),
  n4: field(typed(Number), natural),
  b1: field(typed(Boolean)),
  b2: field(typed(Boolean)),
});

class Range {
  declare low: number;
  declare high: number;
  declare step: number;
  constructor() {
    this.low = 0;
    this.high = 1;
    this.step = 1;
  }
}
define(Range.prototype, {
  low: field(typed(Number), natural),
  high: field(typed(Number), natural),
  step: field(typed(Number), natural),
});

class GuardedRange extends Range {}
invariant(
  GuardedRange.prototype,
  ['low', 'high'],
  self => self.low <= self.high,
  'is out of order',
);

export const contender: Contender = {
  createTen: data => create(Ten, data),
  createOrder: data => create(Order, data),
  Model: model(Bare),
  Bare,
  Range,
  GuardedRange,
  assign,
};
