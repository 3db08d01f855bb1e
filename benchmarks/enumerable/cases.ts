import type { Case } from '../suite.js';

const against = {
  baseline: ['define, not enumerable'],
  decorators: { baseline: ['decorators, not enumerable'] },
};

export const cases: readonly Case[] = [
  { title: 'field read', workload: 'read', ...against },
  { title: 'checked write', workload: 'write', ...against },
  { title: 'new, three fields', workload: 'construct', ...against },
  { title: 'create, three fields', workload: 'load', ...against },
];
