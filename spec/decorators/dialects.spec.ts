// The decorator suite again, in the two other shapes that decorators take at run time.
// toolchain/ runs it under every compiler. Here it runs on dist/ itself, and counts for coverage.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';

const source = readFileSync('spec/decorators/suite.spec.ts', 'utf8');
const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
const parser = { syntax: 'typescript', decorators: true };
const compiled = {
  legacy: esbuild(source, { loader: 'ts', target: 'es2022', tsconfigRaw }),
  swc: swc(source, {
    jsc: { parser, target: 'es2022', transform: { decoratorVersion: '2023-11' } },
  }),
};

mkdirSync('build', { recursive: true });
for (const [dialect, { code }] of Object.entries(compiled)) {
  const file = `build/suite-${dialect}.js`;
  writeFileSync(file, code);
  process.env.DECORATORS = dialect;
  await import(pathToFileURL(file).href);
}
delete process.env.DECORATORS;
