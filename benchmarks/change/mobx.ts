import { computed, configure, observable, observe, transaction } from 'mobx';
import type { Contender, Derived } from './contender.js';

// Writes outside actions are allowed, and `observe` is MobX's cheapest listener.
configure({ enforceActions: 'never' });

class Subject {
  @observable accessor x = 0;
  @observable accessor z = 1;
  constructor(x: number) {
    this.x = x;
  }
  @computed({ keepAlive: true }) get y(): number {
    return this.x * 2;
  }
}

class Total {
  readonly parts: readonly Subject[];
  constructor(parts: readonly Subject[]) {
    this.parts = parts;
  }
  @computed({ keepAlive: true }) get y(): number {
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
  @computed({ keepAlive: true }) get y(): number {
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
  @computed({ keepAlive: true }) get y(): number {
    return this.previous.y + 1;
  }
}

export const contender: Contender = {
  Subject,
  Total,
  Cart,
  Step,
  listen: (subject, name, tally) =>
    observe(subject as Subject, name, ({ newValue }) => void (tally.sum += newValue)),
  batch: transaction,
};
