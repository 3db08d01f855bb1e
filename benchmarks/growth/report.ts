// Measures what cases.ts lists, at a size and at ten times that size.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { inTurns, nanoseconds } from '../time-and-memory.js';
import { growthCases, longGrowthCases } from './cases.js';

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
  const script = fileURLToPath(new URL('retained-bytes.js', import.meta.url));
  const args = ['--expose-gc', script, ...[index, size, count].map(String)];
  return Number(execFileSync(process.execPath, args, { encoding: 'utf8' }));
}

export async function reportGrowth(isLong: boolean): Promise<void> {
  console.log();
  row('growth', 'Size', 'µs', 'At ten times', 'Time ratio', 'Memory ratio');
  row('---', '--:', '--:', '--:', '--:', '--:');
  for (const [index, [title, size, prepare]] of [
    ...growthCases,
    ...(isLong ? longGrowthCases : []),
  ].entries()) {
    const [small, large] = (await microseconds([prepare(size), prepare(size * 10)])) as [
      number,
      number,
    ];
    const count = Math.ceil((isLong ? 1e6 : 1e5) / large);
    const memory = retained(index, size * 10, count) / retained(index, size, count * 10);
    row(title, String(size), ...[small, large, large / small, memory].map(n => n.toFixed(1)));
  }
}
