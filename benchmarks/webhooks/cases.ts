import type { Case } from '../suite.js';

export const cases: readonly Case[] = [
  {
    title: 'create of a GitHub webhook',
    workload: 'load',
    baseline: ['zod'],
    others: ['z.compile'],
    goal: 3.5,
    decorators: { goal: undefined },
    isLarge: true,
    isHeadline: true,
  },
];
