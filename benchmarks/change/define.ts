import { batch, computed, define, field, observable, observe } from 'descry';
import type { Contender, Derived } from './contender.js';

class Subject {
  declare x: number;
  declare z: number;
  declare readonly y: number;
  constructor(x: number) {
    this.x = x;
    this.z = 1;
  }
}
define(Subject.prototype, {
  x: field(observable),
  z: field(observable),
  y: computed(self => self.x * 2),
});

class Total {
  declare readonly y: number;
  readonly parts: readonly Subject[];
  constructor(parts: readonly Subject[]) {
    this.parts = parts;
  }
}
define(Total.prototype, {
  y: computed(self => {
    let sum = 0;
    for (const part of self.parts) sum += part.x * part.z;
    return sum;
  }),
});

class Cart {
  declare readonly y: number;
  readonly parts: readonly Derived[];
  constructor(parts: readonly Derived[]) {
    this.parts = parts;
  }
}
define(Cart.prototype, {
  y: computed(self => {
    let sum = 0;
    for (const part of self.parts) sum += part.y;
    return sum;
  }),
});

class Step {
  declare readonly y: number;
  readonly previous: Derived;
  constructor(previous: Derived) {
    this.previous = previous;
  }
}
define(Step.prototype, { y: computed(self => self.previous.y + 1) });

export const contender: Contender = {
  Subject,
  Total,
  Cart,
  Step,
  listen: (subject, name, tally) =>
    observe<number>(subject, name, ({ value }) => void (tally.sum += value)),
  batch,
};
