// Holds what a user's bundler makes of the built package, minified and gzipped, to its budgets.

import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const budgets: [imports: string, kibibytes: number][] = [
  ['*', 14],
  ['{ define, property }', 4],
];

for (const [imports, kibibytes] of budgets) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${imports} from 'descry';`, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  const bytes = gzipSync(outputFiles[0]!.contents, { level: 9 }).length;
  const fits = bytes <= kibibytes * 1024;
  console.log(`import ${imports}: ${bytes} bytes, ${fits ? 'within' : 'OVER'} ${kibibytes * 1024}`);
  if (!fits) process.exitCode = 1;
}
