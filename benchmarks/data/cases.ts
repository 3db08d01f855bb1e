import type { Case } from '../suite.js';

const schemas = {
  baseline: ['zod', 'valibot'],
  others: ['z.compile', 'class-validator'],
  goal: 1,
  isHeadline: true,
};
const baseline = ['hand-written'];

export const cases: readonly Case[] = [
  {
    title: 'create of ten checked fields',
    workload: 'createTen',
    ...schemas,
    decorators: { goal: 1.75 },
  },
  {
    title: 'create of an order',
    workload: 'createOrder',
    ...schemas,
    goal: 1.15,
    decorators: { goal: 1.8 },
  },
  {
    title: 'JSON.stringify of that order',
    workload: 'stringify',
    baseline,
    goal: 1.5,
    others: ['class-validator'],
  },
  {
    title: 'new of a model with ten fields',
    workload: 'construct',
    goal: 1.5,
    baseline: ['define, no model'],
    decorators: { baseline: ['decorators, no model'] },
  },
  { title: 'assign of three fields', workload: 'assign', baseline, goal: 2 },
  { title: 'write under an invariant', workload: 'guardedWrite', baseline, goal: 25 },
];
