import { field, model, typed } from 'descry';
import type { Contender } from './workloads.js';

export const contender: Contender = enumerable => {
  @model({ enumerable })
  class Point {
    @field(typed(Number)) accessor x = 1;
    @field(typed(Number)) accessor y = 1;
    @field(typed(Number)) accessor z = 1;
  }
  return Point;
};
