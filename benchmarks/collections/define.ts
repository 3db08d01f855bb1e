import { define, field, listOf, typed } from 'descry';
import type { Contender } from './workloads.js';

class Holder {
  declare items: number[];
}
define(Holder.prototype, { items: field(listOf(typed(Number))) });

export const contender: Contender = items => Object.assign(new Holder(), { items }).items;
