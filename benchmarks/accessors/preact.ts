import { computed, effect, signal } from '@preact/signals-core';
import type { Contender } from './contender.js';

class Field {
  readonly #x;
  constructor(x: number) {
    this.#x = signal(x);
  }
  get x(): number {
    return this.#x.value;
  }
  set x(value: number) {
    this.#x.value = value;
  }
}

class Cached {
  readonly #x;
  constructor(x: number) {
    this.#x = computed(() => Math.abs(x));
  }
  get x(): number {
    return this.#x.value;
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
    return this.#x.value;
  }
}

export const contender: Contender = {
  classes: { field: Field, observable: Field, cached: Cached, three: Three },
  listen: (subject, tally) => void effect(() => void (tally.sum += subject.x)),
};
