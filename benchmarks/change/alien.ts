import { computed, effect, endBatch, signal, startBatch } from 'alien-signals';
import type { Contender, Derived } from './contender.js';

class Subject {
  readonly #x;
  readonly #z = signal(1);
  readonly #y = computed(() => this.x * 2);
  constructor(x: number) {
    this.#x = signal(x);
  }
  get x(): number {
    return this.#x();
  }
  set x(value: number) {
    this.#x(value);
  }
  get z(): number {
    return this.#z();
  }
  set z(value: number) {
    this.#z(value);
  }
  get y(): number {
    return this.#y();
  }
}

class Total {
  readonly #y;
  constructor(parts: readonly { x: number; z: number }[]) {
    this.#y = computed(() => {
      let sum = 0;
      for (const part of parts) sum += part.x * part.z;
      return sum;
    });
  }
  get y(): number {
    return this.#y();
  }
}

class Cart {
  readonly #y;
  constructor(parts: readonly Derived[]) {
    this.#y = computed(() => {
      let sum = 0;
      for (const part of parts) sum += part.y;
      return sum;
    });
  }
  get y(): number {
    return this.#y();
  }
}

class Step {
  readonly #y;
  constructor(previous: Derived) {
    this.#y = computed(() => previous.y + 1);
  }
  get y(): number {
    return this.#y();
  }
}

/** A reader for each name, so that no load has a computed key. */
const readers = { x: (s: Subject) => s.x, y: (s: Subject) => s.y, z: (s: Subject) => s.z };

export const contender: Contender = {
  Subject,
  Total,
  Cart,
  Step,
  listen: (subject, name, tally) => {
    const read = readers[name];
    return effect(() => void (tally.sum += read(subject as Subject)));
  },
  batch(fn) {
    startBatch();
    try {
      fn();
    } finally {
      endBatch();
    }
  },
};
