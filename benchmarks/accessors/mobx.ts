import { computed, configure, observable, observe } from 'mobx';
import type { Contender } from './contender.js';

// Writes outside actions are allowed, and `observe` is MobX's cheapest listener.
configure({ enforceActions: 'never' });

class Field {
  @observable accessor x = 0;
  constructor(x: number) {
    this.x = x;
  }
}

class Cached {
  seed: number;
  constructor(x: number) {
    this.seed = x;
  }
  @computed({ keepAlive: true }) get x(): number {
    return Math.abs(this.seed);
  }
}

class Three {
  @observable accessor x = 0;
  @observable accessor y = 0;
  @observable accessor z = 0;
  constructor(x: number) {
    this.x = x;
    this.y = x;
    this.z = x;
  }
}

export const contender: Contender = {
  classes: { field: Field, observable: class extends Field {}, cached: Cached, three: Three },
  listen: (subject, tally) =>
    void observe(subject, 'x', ({ newValue }) => void (tally.sum += newValue)),
};
