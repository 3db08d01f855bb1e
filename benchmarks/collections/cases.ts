import type { Case } from '../suite.js';

const against = { goal: 1, baseline: ['mobx', 'vue'] };

export const cases: readonly Case[] = [
  { title: 'push with pop', workload: 'pushAndPop', ...against, isHeadline: true },
  { title: 'iteration', workload: 'iterate', ...against },
  { title: 'reduce', workload: 'reduce', ...against },
  { title: 'indexing', workload: 'index', ...against },
];
