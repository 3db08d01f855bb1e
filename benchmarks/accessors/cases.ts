import type { Case } from '../suite.js';
import type { Make } from './contender.js';

const reactive = ['mobx', 'preact', 'alien'];
const variants = ['codegen: false', 'esbuild'];

function row(title: string, workload: string, make: Make, more: Partial<Case> = {}): Case {
  return { title, workload, option: make, baseline: ['hand-written'], ...more };
}

export const cases: readonly Case[] = [
  row('field read', 'read', 'field', { goal: 1.25, others: reactive, variants, isHeadline: true }),
  row('field read, once a computed has run', 'readAfterTracking', 'field', { goal: 2 }),
  row('property() read', 'read', 'property', { goal: 1.25 }),
  row('descriptor class read', 'read', 'descriptor', { goal: 1.25 }),
  row('descriptor read of self[this.key]', 'read', 'keyedDescriptor'),
  row('read of a validated default', 'read', 'defaulted'),
  row('observable read', 'read', 'observable'),
  row('validated write', 'write', 'validated', { goal: 1.5, variants, isHeadline: true }),
  row('write, two validators', 'write', 'twiceValidated', { goal: 1.5 }),
  row('observable write, no listeners', 'write', 'observable', { others: reactive }),
  row('write through two extends', 'write', 'extended', {
    goal: 2,
    others: ['native-super'],
    variants,
    isHeadline: true,
  }),
  row('cached read', 'read', 'cached', { goal: 2.5, others: ['lazy-get'] }),
  row('masking read', 'read', 'masking', { others: ['lazy-get'], variants: ['native-mask'] }),
  row('construct, three fields', 'construct', 'three', {
    goal: 1.5,
    decorators: { goal: 0.125, baseline: ['mobx'] },
    others: reactive,
    variants,
  }),
  row('bytes per instance', 'bytes', 'three', {
    goal: 1,
    decorators: { goal: 1.5 },
    others: reactive,
  }),
];
