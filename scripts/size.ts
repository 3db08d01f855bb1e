// Holds what a user's bundler makes of the built package, minified and gzipped, to its budgets.

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** A goal that is missed has a ceiling just above today's size, so that the gap cannot widen. */
const budgets: { imports: string; goal: number; ceiling?: number }[] = [
  { imports: '*', goal: 14 * 1024, ceiling: 17.5 * 1024 },
  { imports: '{ define, property }', goal: 4 * 1024 },
];

/** Programs between those two, which have no budget. */
const samples = ['{ define, field, validate }', '{ define, field, validate, observable, observe }'];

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
  const bytes = bundledBytes(imports);
  const against = (limit: number): string => `${bytes <= limit ? 'within' : 'OVER'} ${limit}`;
  console.log(
    `import ${imports}: ${bytes} bytes. Goal: ${against(goal)}. Ceiling: ${against(ceiling)}.`,
  );
  if (bytes > ceiling) process.exitCode = 1;
}
for (const imports of samples) console.log(`import ${imports}: ${bundledBytes(imports)} bytes.`);
