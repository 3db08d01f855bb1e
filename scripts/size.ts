// Holds what a user's bundler makes of the built package, minified and gzipped, to its budgets.

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** In KiB. A goal that is missed has a ceiling just above today's size, so that the gap cannot widen. */
const budgets: { imports: string; goal: number; ceiling?: number }[] = [
  { imports: '{ define, property }', goal: 2.5 },
  { imports: '{ define, field, validate }', goal: 6.5, ceiling: 8.5 },
  {
    imports: '{ define, field, observable, observe, computed, effect, batch }',
    goal: 12,
    ceiling: 16.2,
  },
  { imports: '*', goal: 24, ceiling: 37.9 },
];

function bundledBytes(imports: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${imports} from 'descry';`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0]!.contents, { level: 9 }).length;
}

for (const { imports, goal, ceiling = goal } of budgets) {
  const size = bundledBytes(imports) / 1024;
  const against = (limit: number): string => `${size <= limit ? 'within' : 'OVER'} ${limit}`;
  console.log(
    `import ${imports}: ${size.toFixed(2)} KiB. Goal: ${against(goal)}. Ceiling: ${against(ceiling)}.`,
  );
  if (size > ceiling) process.exitCode = 1;
}
