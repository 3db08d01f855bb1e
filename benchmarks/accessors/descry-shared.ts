// Loaded once, so that all copies of a contender share these, as a program's classes would.

import { assign, computed, define, type Descriptor } from 'descry';
import { verify } from '../suite.js';
import type { Subject } from './contender.js';

export class Doubled implements Descriptor<number, { half: number }> {
  get(self: { half: number }): number {
    return self.half * 2;
  }
}

/** The classic Python descriptor, which keeps its value under a key made from its name. */
export class Keyed implements Descriptor<number> {
  key = '';
  setName(name: string | symbol): void {
    this.key = `_${String(name)}`;
  }
  get(self: object): number {
    return (self as Record<string, number>)[this.key]!;
  }
  set(self: object, value: number): void {
    (self as Record<string, number>)[this.key] = value;
  }
}

export function exercise(subject: Subject): void {
  assign(subject, { x: subject.x + 1 });
}

export function track(subject: Subject): void {
  verify(define({ twice: 0 }, { twice: computed(() => subject.x * 2) }).twice, 4);
}
