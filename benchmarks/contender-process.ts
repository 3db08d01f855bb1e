// One process: one contender in one case. It answers each line of input with one measurement:
// nanoseconds per operation, or bytes per instance.

import { createInterface } from 'node:readline';
import { setImmediate } from 'node:timers/promises';
import { bytes, nanoseconds } from './time-and-memory.js';
import type { Pass, Workloads } from './suite.js';

export interface Order {
  readonly suite: string;
  readonly module: string;
  /** The name under which the module exports the contender. */
  readonly exportName: string;
  readonly workload: string;
  readonly option: string | undefined;
  readonly codegen: boolean;
  /** How many copies of the contender go first. */
  readonly otherClasses: number;
  /** How long the contender runs before it is measured. */
  readonly warmMs: number;
}

const PASSES = 5;

const order = JSON.parse(process.argv[2]!) as Order;
if (!order.codegen) (await import('descry')).configure({ codegen: false });

/** A query makes a module load afresh, as if its source had been written once more. */
async function load(copy: number): Promise<{ contender: unknown } & Workloads> {
  const module = await import(`./${order.suite}/${order.module}.js?${copy}`);
  return {
    contender: module[order.exportName],
    ...(await import(`./${order.suite}/workloads.js?${copy}`)),
  };
}

/** Every workload is called from here, so none is inlined into the harness and short of budget. */
function repeat(pass: Pass): void {
  for (let i = 0; i < PASSES; i++) pass.run();
}

/** Keeps the other classes' instances and listeners alive, as a running program would. */
export const others: unknown[] = [];

for (let copy = 1; copy <= order.otherClasses; copy++) {
  const { contender, prepare, warm } = await load(copy);
  const work = prepare(contender, order.workload, order.option);
  const passes = [...(typeof work === 'function' ? [] : [work]), ...(warm?.(contender) ?? [])];
  passes.forEach(repeat);
  others.push(passes);
}

const { contender, prepare } = await load(0);
const work = prepare(contender, order.workload, order.option);
const size = typeof work === 'function' ? Math.round(bytes(300_000, work)) : 0;
// Until the engine has optimised it.
const warmUntil = performance.now() + order.warmMs;
while (typeof work !== 'function' && performance.now() < warmUntil) {
  repeat(work);
  await setImmediate();
}
console.log('ready');
for await (const _ of createInterface({ input: process.stdin })) {
  if (typeof work === 'function') console.log(String(size));
  else console.log(String((await nanoseconds(() => repeat(work))) / (PASSES * work.operations)));
}
