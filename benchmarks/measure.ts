// One process: one contender in one case. It answers each message with one measurement:
// nanoseconds per operation, or bytes per instance.

import type { Contender, Make } from './contender.js';
import { bytes, nanoseconds } from './meter.js';
import type * as Workloads from './workloads.js';

const OTHER_CLASSES = 40;
const PASSES = 10;

const [module, make, workload, codegen] = process.argv.slice(2) as [
  string,
  Make,
  Workloads.WorkloadName | 'bytes',
  string?,
];
if (codegen === 'off') (await import('descry')).configure({ codegen: false });

/** A query makes a module load afresh, as if its source had been written once more. */
async function load(copy: number): Promise<{ contender: Contender } & typeof Workloads> {
  return {
    ...(await import(`./${module}.js?${copy}`)),
    ...(await import(`./workloads.js?${copy}`)),
  };
}

/** Every workload is called from here, so none is inlined into the harness and short of budget. */
function repeat(pass: () => void): void {
  for (let i = 0; i < PASSES; i++) pass();
}

/** Keeps the other classes' instances and listeners alive, as a running program would. */
export const others: unknown[] = [];

for (let copy = 1; copy <= OTHER_CLASSES; copy++) {
  const { contender, workloads } = await load(copy);
  const { [make]: type, observable } = contender.classes;
  const passes = [workloads[workload === 'bytes' ? 'construct' : workload](type!, contender)];
  if (observable && contender.listen) {
    passes.push(workloads.heardWrite(observable, contender));
    contender.exercise?.(new observable(1));
  }
  passes.forEach(repeat);
  others.push(passes);
}

const { contender, workloads, INSTANCES } = await load(0);
const type = contender.classes[make]!;
const work = workload === 'bytes' ? undefined : workloads[workload](type, contender);
const size = work ? 0 : Math.round(bytes(500_000, index => new type(index)));
process.on('message', async () =>
  process.send!(work ? (await nanoseconds(() => repeat(work))) / (PASSES * INSTANCES) : size),
);
process.send!('ready');
