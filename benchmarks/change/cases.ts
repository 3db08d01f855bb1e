import type { Case } from '../suite.js';

function row(title: string, workload: string, goal: number, more: Partial<Case> = {}): Case {
  return { title, workload, goal, baseline: ['mobx', 'preact', 'alien'], ...more };
}

export const cases: readonly Case[] = [
  row('write with one listener', 'oneListener', 0.6, { isHeadline: true }),
  row('write with two listeners', 'twoListeners', 1.25),
  row('two heard writes in a batch', 'batch', 1.25),
  row('write with no listener while others have one', 'besideObserved', 1.5),
  row('observe, then stop', 'observeAndStop', 2.5),
  row('construct, and first observe', 'firstObserve', 1, {
    baseline: ['mobx'],
    others: ['preact', 'alien'],
  }),
  row('read of a derived value that is up to date', 'freshRead', 1.25),
  row('write, then read the derived value', 'writeAndRead', 1.5, { isHeadline: true }),
  row('write heard through a derived value', 'throughDerived', 1.5, { isHeadline: true }),
  row('write heard through a total over 100 lines', 'total', 1.5),
  row('the same, with a derived value per line', 'cart', 2),
  row('write heard through a chain of 50', 'chain', 1.5),
  row('construct, and first derived read', 'constructAndRead', 1, {
    baseline: ['mobx'],
    others: ['preact', 'alien'],
  }),
];
