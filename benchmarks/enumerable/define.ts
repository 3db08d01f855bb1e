import { define, field, model, typed } from 'descry';
import type { Contender } from './workloads.js';

export const contender: Contender = enumerable => {
  class Point {
    declare x: number;
    declare y: number;
    declare z: number;
    constructor() {
      this.x = 1;
      this.y = 1;
      this.z = 1;
    }
  }
  define(Point.prototype, {
    x: field(typed(Number)),
    y: field(typed(Number)),
    z: field(typed(Number)),
  });
  return model(Point, { enumerable });
};
