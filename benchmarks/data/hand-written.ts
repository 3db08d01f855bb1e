import type { Contender } from './workloads.js';

class Customer {
  readonly name: string;
  readonly email: string;
  constructor(data: Customer) {
    this.name = data.name;
    this.email = data.email;
  }
  toJSON(): object {
    return { name: this.name, email: this.email };
  }
}

class Line {
  readonly sku: string;
  readonly price: number;
  readonly quantity: number;
  constructor(data: Line) {
    this.sku = data.sku;
    this.price = data.price;
    this.quantity = data.quantity;
  }
  toJSON(): object {
    return { sku: this.sku, price: this.price, quantity: this.quantity };
  }
}

class Order {
  readonly id: string;
  readonly placed: Date;
  readonly customer: Customer;
  readonly lines: Line[];
  constructor(data: Order) {
    this.id = data.id;
    this.placed = new Date(data.placed);
    this.customer = new Customer(data.customer);
    this.lines = data.lines.map(line => new Line(line));
  }
  toJSON(): object {
    return { id: this.id, placed: this.placed, customer: this.customer, lines: this.lines };
  }
}

function checked(n: number): number {
  if (typeof n !== 'number' || !(n >= 0)) throw new TypeError('must be a number, and not negative');
  return n;
}

class Range {
  #low = 0;
  #high = 1;
  #step = 1;
  get low(): number {
    return this.#low;
  }
  set low(n: number) {
    this.#low = checked(n);
  }
  get high(): number {
    return this.#high;
  }
  set high(n: number) {
    this.#high = checked(n);
  }
  get step(): number {
    return this.#step;
  }
  set step(n: number) {
    this.#step = checked(n);
  }
}

class GuardedRange {
  #low = 0;
  #high = 1;
  #step = 1;
  get low(): number {
    return this.#low;
  }
  set low(n: number) {
    if (checked(n) > this.#high) throw new TypeError('is out of order');
    this.#low = n;
  }
  get high(): number {
    return this.#high;
  }
  set high(n: number) {
    if (this.#low > checked(n)) throw new TypeError('is out of order');
    this.#high = n;
  }
  get step(): number {
    return this.#step;
  }
  set step(n: number) {
    this.#step = checked(n);
  }
}

export const contender: Contender = {
  createOrder: data => new Order(data as Order),
  Range,
  GuardedRange,
  assign: Object.assign,
};
