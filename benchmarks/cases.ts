import type { Make } from './contender.js';
import type { WorkloadName } from './workloads.js';

export interface Case {
  readonly title: string;
  readonly make: Make;
  readonly workload: WorkloadName | 'bytes';
  /** The most that descry may take, as a multiple of `baseline`. */
  readonly target?: number;
  /** The fastest of these is the baseline. By default, the hand-written class. */
  readonly baseline?: readonly string[];
  /** Where decorators have a target of their own. */
  readonly decorators?: Pick<Case, 'target' | 'baseline'>;
  readonly peers?: readonly string[];
  /** Whether to measure with `codegen: false` and under esbuild too. */
  readonly variants?: boolean;
}

const reactive = ['mobx', 'preact', 'alien'];

export const cases: readonly Case[] = [
  {
    title: 'field read',
    make: 'field',
    workload: 'read',
    target: 1.25,
    peers: reactive,
    variants: true,
  },
  { title: 'property() read', make: 'property', workload: 'read', target: 1.25 },
  { title: 'descriptor class read', make: 'descriptor', workload: 'read', target: 1.25 },
  { title: 'validated write', make: 'validated', workload: 'write', target: 1.5, variants: true },
  { title: 'write, two validators', make: 'twiceValidated', workload: 'write', target: 1.5 },
  {
    title: 'observable write, no listeners',
    make: 'observable',
    workload: 'write',
    target: 1.5,
    peers: reactive,
  },
  {
    title: 'write through two extends',
    make: 'extended',
    workload: 'write',
    target: 2,
    peers: ['native-super'],
    variants: true,
  },
  {
    title: 'write heard by one listener',
    make: 'observable',
    workload: 'heardWrite',
    target: 0.6,
    baseline: reactive,
    peers: reactive,
    variants: true,
  },
  {
    title: 'cached read',
    make: 'cached',
    workload: 'read',
    target: 2.5,
    peers: [...reactive, 'lazy-get'],
  },
  {
    title: 'masking read',
    make: 'masking',
    workload: 'read',
    target: 1.25,
    peers: ['native-mask', 'lazy-get'],
  },
  {
    title: 'masking read, first made elsewhere',
    make: 'masking',
    workload: 'laterRead',
    target: 1.25,
    peers: ['native-mask', 'lazy-get'],
  },
  {
    title: 'construct, three fields',
    make: 'three',
    workload: 'construct',
    target: 1.5,
    decorators: { target: 0.125, baseline: ['mobx'] },
    peers: reactive,
    variants: true,
  },
  {
    title: 'bytes per instance',
    make: 'three',
    workload: 'bytes',
    target: 1,
    decorators: { target: 1.5 },
    peers: reactive,
  },
  { title: 'observable read', make: 'observable', workload: 'read' },
  { title: 'read of a validated default', make: 'defaulted', workload: 'read' },
  { title: 'descriptor read of self[this.key]', make: 'keyedDescriptor', workload: 'read' },
  {
    title: 'construct and first cached read',
    make: 'cached',
    workload: 'constructAndRead',
    peers: [...reactive, 'lazy-get'],
  },
  {
    title: 'write while others are observed',
    make: 'observable',
    workload: 'writeBesideObserved',
    peers: reactive,
  },
];
