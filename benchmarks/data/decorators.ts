import {
  assign,
  create,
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

@model
class Ten {
  @field(required, typed(String)) accessor s1!: string;
  @field(required, typed(String)) accessor s2!: string;
  @field(required, typed(String)) accessor s3!: string;
  @field(required, typed(String)) accessor s4!: string;
  @field(required, typed(Number), natural) accessor n1!: number;
  @field(required, typed(Number), natural) accessor n2!: number;
  @field(required, typed(Number), natural) accessor n3!: number;
  @field(required, typed(Number), natural) accessor n4!: number;
  @field(required, typed(Boolean)) accessor b1!: boolean;
  @field(required, typed(Boolean)) accessor b2!: boolean;
}

@model
class Customer {
  @field(required, typed(String)) accessor name!: string;
  @field(required, typed(String)) accessor email!: string;
}

@model
class Line {
  @field(required, typed(String)) accessor sku!: string;
  @field(required, typed(Number), natural) accessor price!: number;
  @field(required, typed(Number), natural) accessor quantity!: number;
}

@model
class Order {
  @field(required, typed(String)) accessor id!: string;
  @field(required, isoDate) accessor placed!: Date;
  @field(required, nested(Customer)) accessor customer!: Customer;
  @field(required, listOf(nested(Line))) accessor lines!: Line[];
}

class Bare {
  @field(typed(String)) accessor s1 = 'a';
  @field(typed(String)) accessor s2 = 'a';
  @field(typed(String)) accessor s3 = 'a';
  @field(typed(String)) accessor s4 = 'a';
  @field(typed(Number), natural) accessor n1 = 1;
  @field(typed(Number), natural) accessor n2 = 1;
  @field(typed(Number), natural) accessor n3 = 1;
  @field(typed(Number), natural) accessor n4 = 1;
  @field(typed(Boolean)) accessor b1 = true;
  @field(typed(Boolean)) accessor b2 = true;
}

@model
class Model {
  @field(typed(String)) accessor s1 = 'a';
  @field(typed(String)) accessor s2 = 'a';
  @field(typed(String)) accessor s3 = 'a';
  @field(typed(String)) accessor s4 = 'a';
  @field(typed(Number), natural) accessor n1 = 1;
  @field(typed(Number), natural) accessor n2 = 1;
  @field(typed(Number), natural) accessor n3 = 1;
  @field(typed(Number), natural) accessor n4 = 1;
  @field(typed(Boolean)) accessor b1 = true;
  @field(typed(Boolean)) accessor b2 = true;
}

class Range {
  @field(typed(Number), natural) accessor low = 0;
  @field(typed(Number), natural) accessor high = 1;
  @field(typed(Number), natural) accessor step = 1;
}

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
  Model,
  Bare,
  Range,
  GuardedRange,
  assign,
};
