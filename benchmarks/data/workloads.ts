import { type Pass, verify } from '../suite.js';

export interface Range {
  low: number;
  high: number;
  step: number;
}

/** One library's way to do each job. All refuse unknown keys and make the same checks. */
export interface Contender {
  /** Four strings, four numbers that must not be negative, and two booleans. */
  createTen?(data: unknown): { n1: number };
  /** A date, a customer and five lines. */
  createOrder?(data: unknown): { placed: Date; lines: readonly { quantity: number }[] };
  stringify?(order: object): string;
  /** Ten checked fields with starting values, as a model and without that. */
  readonly Model?: new () => { n1: number };
  readonly Bare?: new () => { n1: number };
  /** Three checked fields, and the same with the rule that `low` must not exceed `high`. */
  readonly Range?: new () => Range;
  readonly GuardedRange?: new () => Range;
  assign?(range: Range, values: Range): void;
}

const COUNT = 100;

const TEN =
  '{"s1":"a","s2":"b","s3":"c","s4":"d","n1":1,"n2":2,"n3":3,"n4":4,"b1":true,"b2":false}';
const ORDER = JSON.stringify({
  id: 'A1',
  placed: '2026-03-04T12:00:00.000Z',
  customer: { name: 'Ada', email: 'ada@example.com' },
  lines: [1, 2, 3, 4, 5].map(quantity => ({ sku: `S${quantity}`, price: 2.5, quantity })),
});

function many<T>(make: () => T): T[] {
  return Array.from({ length: COUNT }, make);
}

const workloads: Record<string, (contender: Contender, option?: string) => () => void> = {
  createTen(contender) {
    const inputs = many((): unknown => JSON.parse(TEN));
    return () => inputs.forEach(data => verify(contender.createTen!(data).n1, 1));
  },

  createOrder(contender) {
    const inputs = many((): unknown => JSON.parse(ORDER));
    return () => {
      for (const data of inputs) {
        const { placed, lines } = contender.createOrder!(data);
        verify(placed.getUTCDate() + lines[4]!.quantity, 9);
      }
    };
  },

  stringify(contender) {
    const orders = many(() => contender.createOrder!(JSON.parse(ORDER)));
    const stringify = contender.stringify ?? JSON.stringify;
    verify(stringify(orders[0]!), ORDER);
    return () => orders.forEach(order => verify(stringify(order).length, ORDER.length));
  },

  construct(contender, option) {
    const type = option === 'bare' ? contender.Bare! : contender.Model!;
    const made = many(() => new type());
    return () => {
      for (let i = 0; i < made.length; i++) made[i] = new type();
      verify(made[7]!.n1, 1);
    };
  },

  assign(contender) {
    const ranges = many(() => new contender.Range!());
    let n = 0;
    return () => {
      const values = { low: (n = (n % 1000) + 1), high: n + 1, step: n };
      for (const range of ranges) contender.assign!(range, values);
      verify(ranges[7]!.high, n + 1);
    };
  },

  guardedWrite(contender) {
    const ranges = many(() => new contender.GuardedRange!());
    let n = 0;
    return () => {
      const value = (n = (n % 1000) + 1);
      for (let i = 0; i < ranges.length; i++) ranges[i]!.high = value;
      verify(ranges[7]!.high, value);
    };
  },
};

export function prepare(contender: Contender, workload: string, option?: string): Pass {
  return { operations: COUNT, run: workloads[workload]!(contender, option) };
}
