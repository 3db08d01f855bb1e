// Each figure is for one item: one `push` with its `pop`, or one step of a loop.

import { type Pass, verify } from '../suite.js';

/** Makes a live array with these items. */
export type Contender = (items: number[]) => number[];

const LENGTH = 1000;

/** Each gives `LENGTH`, if it has visited every item. */
const workloads: Record<string, (list: number[]) => number> = {
  pushAndPop(list) {
    let sum = 0;
    for (let i = 0; i < LENGTH; i++) {
      list.push(1);
      sum += list.pop()!;
    }
    return sum;
  },
  iterate(list) {
    let sum = 0;
    for (const item of list) sum += item;
    return sum;
  },
  reduce: list => list.reduce((sum, item) => sum + item, 0),
  index(list) {
    let sum = 0;
    for (let i = 0; i < LENGTH; i++) sum += list[i]!;
    return sum;
  },
};

export function prepare(contender: Contender, workload: string): Pass {
  const list = contender(Array.from({ length: LENGTH }, () => 1));
  const work = workloads[workload]!;
  return { operations: LENGTH, run: () => verify(work(list), LENGTH) };
}
