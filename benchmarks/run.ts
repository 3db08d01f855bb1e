// Runs the benchmarks and prints Markdown tables. docs/performance.md has the method and the flags.

import { spawn } from 'node:child_process';
import { cpus } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import type { Order } from './contender-process.js';
import { inTurns, median } from './time-and-memory.js';
import type { Case } from './suite.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    long: { type: 'boolean', default: false },
    headline: { type: 'boolean', default: false },
    rounds: { type: 'string' },
    runtime: { type: 'string', default: process.execPath },
  },
});

const ROUNDS = Number(flags.rounds ?? (flags.long ? 3 : 1));
const TURNS = flags.long ? 24 : 6;
const OTHER_CLASSES = flags.long ? 40 : 12;
const SUITES = ['accessors', 'change', 'collections', 'trees', 'data', 'webhooks', 'enumerable'];
const DIALECTS = ['define', 'decorators'];

/** The contenders that are not simply a module. */
const VARIANTS: Record<string, Partial<Order>> = {
  'codegen: false': { module: 'define', codegen: false },
  'z.compile': { module: 'zod', exportName: 'compiled' },
  esbuild: { module: 'decorators-esbuild' },
  'define, no model': { module: 'define', option: 'bare' },
  'decorators, no model': { module: 'decorators', option: 'bare' },
  'define, not enumerable': { module: 'define', option: 'off' },
  'decorators, not enumerable': { module: 'decorators', option: 'off' },
};

const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

interface Contestant {
  measure(): Promise<number>;
  end(): void;
}

async function start(order: Order): Promise<Contestant> {
  const args = ['--expose-gc', here('contender-process.js'), JSON.stringify(order)];
  const child = spawn(flags.runtime, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  child.on('exit', code => code && process.exit(code));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  await lines.next();
  return {
    measure: async () => (child.stdin.write('\n'), Number((await lines.next()).value)),
    end: () => child.stdin.end(),
  };
}

/** Gives each contender a process of its own, and measures them in turns. */
async function measureRound(suite: string, names: readonly string[], one: Case): Promise<number[]> {
  const { workload, option } = one;
  const warming = one.isLarge
    ? { otherClasses: 1, warmMs: 4000 }
    : { otherClasses: OTHER_CLASSES, warmMs: 300 };
  const common = { suite, workload, option, exportName: 'contender', codegen: true, ...warming };
  const all = await Promise.all(
    names.map(module => start({ ...common, module, ...VARIANTS[module] })),
  );
  const results = await inTurns(
    all.map(({ measure }) => measure),
    TURNS,
  );
  for (const { end } of all) end();
  return results;
}

async function report(suite: string, one: Case): Promise<string[]> {
  const { baseline, decorators, others = [], variants = [] } = one;
  const rest = new Set([
    ...baseline,
    ...(decorators?.baseline ?? []),
    ...others,
    ...(flags.long ? variants : []),
  ]);
  const names = [...DIALECTS, ...rest];
  const rounds: Map<string, number>[] = [];
  while (rounds.length < ROUNDS) {
    const results = await measureRound(suite, names, one);
    rounds.push(new Map(names.map((name, i) => [name, results[i]!])));
  }

  const figure = (name: string): string =>
    String(Number(median(rounds.map(round => round.get(name)!)).toPrecision(3)));
  const judged = (name: string): string => {
    const { goal, baseline: against } = { ...one, ...(name === 'decorators' && decorators) };
    const ratio = median(
      rounds.map(round => round.get(name)! / Math.min(...against.map(other => round.get(other)!))),
    );
    const verdict = goal === undefined ? '' : ratio <= goal ? ` ≤ ${goal}` : ` > ${goal}, missed`;
    return `${figure(name)} (${ratio.toFixed(2)}×${verdict})`;
  };
  return [
    one.title,
    ...DIALECTS.map(judged),
    [...rest].map(name => `${name} ${figure(name)}`).join(', '),
  ];
}

buildSync({
  entryPoints: ['benchmarks/accessors/decorators.ts'],
  outfile: here('accessors/decorators-esbuild.js'),
  target: 'es2022',
});

process.env.NODE_ENV = 'production';
const filter = new RegExp(positionals[0] ?? '');
console.log(`${flags.runtime}, ${cpus()[0]?.model}, ${cpus().length} cores, ${ROUNDS} round(s)`);
for (const suite of SUITES) {
  const { cases } = (await import(`./${suite}/cases.js`)) as { cases: readonly Case[] };
  const chosen = cases.filter(
    ({ title, isHeadline }) => filter.test(`${suite}: ${title}`) && (isHeadline || !flags.headline),
  );
  if (chosen.length === 0) continue;
  console.log(`\n| ${suite} | define | decorators | Others |\n| --- | --- | --- | --- |`);
  for (const one of chosen) console.log(`| ${(await report(suite, one)).join(' | ')} |`);
}
if (filter.test('growth') && !flags.headline)
  await (await import('./growth/report.js')).reportGrowth(flags.long);
