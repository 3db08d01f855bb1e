import { batch, computed, field, observable, observe } from 'descry';
import type { Contender, Derived } from './contender.js';

class Subject {
  @field(observable) accessor x = 0;
  @field(observable) accessor z = 1;
  constructor(x: number) {
    this.x = x;
  }
  @computed get y(): number {
    return this.x * 2;
  }
}

class Total {
  readonly parts: readonly Subject[];
  constructor(parts: readonly Subject[]) {
    this.parts = parts;
  }
  @computed get y(): number {
    let sum = 0;
    for (const part of this.parts) sum += part.x * part.z;
    return sum;
  }
}

class Cart {
  readonly parts: readonly Derived[];
  constructor(parts: readonly Derived[]) {
    this.parts = parts;
  }
  @computed get y(): number {
    let sum = 0;
    for (const part of this.parts) sum += part.y;
    return sum;
  }
}

class Step {
  readonly previous: Derived;
  constructor(previous: Derived) {
    this.previous = previous;
  }
  @computed get y(): number {
    return this.previous.y + 1;
  }
}

export const contender: Contender = {
  Subject,
  Total,
  Cart,
  Step,
  listen: (subject, name, tally) =>
    observe<number>(subject, name, ({ value }) => void (tally.sum += value)),
  batch,
};
