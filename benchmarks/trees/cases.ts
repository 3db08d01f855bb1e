import type { Case } from '../suite.js';

const against = { goal: 1, baseline: ['keystone'] };

export const cases: readonly Case[] = [
  { title: 'deep listener: write, 100 items', workload: 'heardWrite', ...against },
  { title: 'deep listener: write, 10,000 items', workload: 'heardWriteInLarge', ...against },
  { title: 'deep listener: push with pop, 100 items', workload: 'heardPush', ...against },
  { title: 'deep listener: push with pop, 10,000 items', workload: 'heardPushInLarge', ...against },
  {
    title: 'nested write under a rule over 10 items',
    workload: 'ruledWrite',
    baseline: ['hand-written'],
  },
];
