// Holds what a user's bundler makes of the built package, minified and gzipped, to its budgets.

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** In KiB. */
const budgets: [imports: string, budget: number][] = [
  ['{ define, property }', 2.6],
  ['{ define, property, extend }', 5.6],
  ['{ define, cached }', 9.5],
  ['{ define, field, validate }', 9.25],
  ['{ define, field, observable, observe }', 15.25],
  [
    '{ model, field, typed, required, validate, nested, listOf, create, assign, observable, ' +
      'observe, computed, effect, batch }',
    35,
  ],
];

function bundledKib(imports: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${imports} from 'descry';`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0]!.contents, { level: 9 }).length / 1024;
}

for (const [imports, budget] of budgets) {
  const size = bundledKib(imports);
  const verdict = size <= budget ? 'within' : 'OVER';
  console.log(`import ${imports}: ${size.toFixed(2)} KiB, ${verdict} ${budget}`);
  if (size > budget) process.exitCode = 1;
}
console.log(`Everything: ${bundledKib('*').toFixed(2)} KiB`);
