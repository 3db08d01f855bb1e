import { field, listOf, typed } from 'descry';
import type { Contender } from './workloads.js';

class Holder {
  @field(listOf(typed(Number))) accessor items: number[] = [];
}

export const contender: Contender = items => Object.assign(new Holder(), { items }).items;
