// Runs the benchmarks and prints Markdown tables. An argument picks the cases whose titles match it.

import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { type Case, cases } from './cases.js';
import { inTurns, median } from './meter.js';

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const DIALECTS = ['define', 'decorators'];
/** The arguments of measure.js for the contenders that are not simply a module. */
const VARIANTS: Record<string, [module: string, codegen: string]> = {
  'codegen: false': ['define', 'off'],
  esbuild: ['decorators-esbuild', 'on'],
};

const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

async function reply(child: ChildProcess): Promise<number> {
  const [message] = await once(child, 'message');
  return message as number;
}

/** Gives each contender a process of its own, and measures them in turns. */
async function measureRound(names: readonly string[], { make, workload }: Case): Promise<number[]> {
  const children: ChildProcess[] = [];
  for (const name of names) {
    const [module, codegen] = VARIANTS[name] ?? [name, 'on'];
    const child = fork(here('measure.js'), [`contenders/${module}`, make, workload, codegen]);
    child.on('exit', code => code && process.exit(code));
    children.push(child);
    await reply(child);
  }
  const results = await inTurns(children.map(child => () => (child.send('go'), reply(child))));
  for (const child of children) child.disconnect();
  return results;
}

async function report(benchmark: Case): Promise<string[]> {
  const { peers = [], variants } = benchmark;
  const names = [
    ...(benchmark.baseline ? [] : ['hand-written']),
    ...DIALECTS,
    ...peers,
    ...(variants ? Object.keys(VARIANTS) : []),
  ];
  const rounds: Map<string, number>[] = [];
  while (rounds.length < ROUNDS) {
    const results = await measureRound(names, benchmark);
    rounds.push(new Map(names.map((name, i) => [name, results[i]!])));
  }

  const figure = (name: string): string =>
    String(Number(median(rounds.map(round => round.get(name)!)).toPrecision(3)));
  const judged = (name: string): string => {
    const { target, baseline = ['hand-written'] } = {
      ...benchmark,
      ...(name === 'decorators' && benchmark.decorators),
    };
    const ratio = median(
      rounds.map(round => round.get(name)! / Math.min(...baseline.map(other => round.get(other)!))),
    );
    const verdict =
      target === undefined ? '' : ratio <= target ? ` ≤ ${target}` : ` > ${target}, **missed**`;
    return `${figure(name)} (${ratio.toFixed(2)}×${verdict})`;
  };
  const others = names.filter(name => name !== 'hand-written' && !DIALECTS.includes(name));
  return [
    benchmark.title,
    names.includes('hand-written') ? figure('hand-written') : '',
    ...DIALECTS.map(judged),
    others.map(name => `${name} ${figure(name)}`).join(', '),
  ];
}

buildSync({
  entryPoints: ['benchmarks/contenders/decorators.ts'],
  outfile: here('contenders/decorators-esbuild.js'),
  target: 'es2022',
});

process.env.NODE_ENV = 'production';
const filter = new RegExp(process.argv[2] ?? '');
console.log(
  `Node ${process.version}, ${cpus()[0]?.model}, ${cpus().length} cores, median of ${ROUNDS} rounds\n`,
);
console.log(
  '| Case | hand-written | define | decorators | Others |\n| --- | --: | --- | --- | --- |',
);
for (const benchmark of cases) {
  if (filter.test(benchmark.title)) console.log(`| ${(await report(benchmark)).join(' | ')} |`);
}
if (filter.test('models')) await import('./models.js');
