import { computed, effect, signal } from 'alien-signals';
import type { Contender } from './contender.js';

class Field {
  readonly #x;
  constructor(x: number) {
    this.#x = signal(x);
  }
  get x(): number {
    return this.#x();
  }
  set x(value: number) {
    this.#x(value);
  }
}

class Cached {
  readonly #x;
  constructor(x: number) {
    this.#x = computed(() => Math.abs(x));
  }
  get x(): number {
    return this.#x();
  }
}

class Three {
  readonly #x;
  readonly y;
  readonly z;
  constructor(x: number) {
    this.#x = signal(x);
    this.y = signal(x);
    this.z = signal(x);
  }
  get x(): number {
    return this.#x();
  }
}

export const contender: Contender = {
  classes: { field: Field, observable: Field, cached: Cached, three: Three },
  listen: (subject, tally) => void effect(() => void (tally.sum += subject.x)),
};
