import * as v from 'valibot';
import type { Contender } from './workloads.js';

const Ten = v.strictObject({
  s1: v.string(),
  s2: v.string(),
  s3: v.string(),
  s4: v.string(),
  n1: v.pipe(v.number(), v.minValue(0)),
  n2: v.pipe(v.number(), v.minValue(0)),
  n3: v.pipe(v.number(), v.minValue(0)),
  n4: v.pipe(v.number(), v.minValue(0)),
  b1: v.boolean(),
  b2: v.boolean(),
});

const Customer = v.strictObject({
  name: v.string(),
  email: v.string(),
});

const Line = v.strictObject({
  sku: v.string(),
  price: v.pipe(v.number(), v.minValue(0)),
  quantity: v.pipe(v.number(), v.minValue(0)),
});

const Order = v.strictObject({
  id: v.string(),
  placed: v.pipe(
    v.string(),
    v.isoTimestamp(),
    v.transform(text => new Date(text)),
  ),
  customer: Customer,
  lines: v.array(Line),
});

export const contender: Contender = {
  createTen: data => v.parse(Ten, data),
  createOrder: data => v.parse(Order, data),
};
