import { z } from 'zod';
import type { Contender } from './workloads.js';

const Ten = z.strictObject({
  s1: z.string(),
  s2: z.string(),
  s3: z.string(),
  s4: z.string(),
  n1: z.number().min(0),
  n2: z.number().min(0),
  n3: z.number().min(0),
  n4: z.number().min(0),
  b1: z.boolean(),
  b2: z.boolean(),
});

const Customer = z.strictObject({
  name: z.string(),
  email: z.string(),
});

const Line = z.strictObject({
  sku: z.string(),
  price: z.number().min(0),
  quantity: z.number().min(0),
});

const Order = z.strictObject({
  id: z.string(),
  placed: z.iso.datetime({ offset: true }).transform(text => new Date(text)),
  customer: Customer,
  lines: z.array(Line),
});

/** The schemas, as they are or as `z.compile` has made them. */
function contenderOf(ten: typeof Ten, order: typeof Order): Contender {
  return { createTen: data => ten.parse(data), createOrder: data => order.parse(data) };
}

export const contender = contenderOf(Ten, Order);
export const compiled = contenderOf(z.compile(Ten), z.compile(Order));
