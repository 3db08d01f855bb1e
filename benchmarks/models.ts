// Measures what operations.ts lists, and prints Markdown tables.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inTurns, nanoseconds } from './meter.js';
import { growing, operations } from './operations.js';

function row(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

function microseconds(works: readonly (() => void)[]): Promise<number[]> {
  return inTurns(
    works.map(work => async () => (await nanoseconds(work)) / 1000),
    9,
  );
}

function retained(index: number, size: number, count: number): number {
  const script = fileURLToPath(new URL('retained.js', import.meta.url));
  const args = ['--expose-gc', script, ...[index, size, count].map(String)];
  return Number(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

console.log();
row('Operation', 'µs', 'Ratio to the first');
row('---', '--:', '--:');
const times = await microseconds(Object.values(operations));
for (const [i, title] of Object.keys(operations).entries()) {
  row(title, times[i]!.toFixed(2), (times[i]! / times[0]!).toFixed(1));
}

console.log();
row('Growth', 'Size', 'µs', 'At ten times', 'Time ratio', 'Memory ratio');
row('---', '--:', '--:', '--:', '--:', '--:');
for (const [index, [title, size, prepare]] of growing.entries()) {
  const [small, large] = (await microseconds([prepare(size), prepare(size * 10)])) as [
    number,
    number,
  ];
  const count = Math.ceil(1e6 / large);
  const memory = retained(index, size * 10, count) / retained(index, size, count * 10);
  row(title, String(size), ...[small, large, large / small, memory].map(n => n.toFixed(1)));
}
