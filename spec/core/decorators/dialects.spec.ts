// The decorator suites again, in the two other shapes that decorators take at run time.
// toolchain/ runs them under every compiler. Here they run on dist/ itself, and count for coverage.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';

const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
const parser = { syntax: 'typescript', decorators: true };
const compilers = {
  legacy: source => esbuild(source, { loader: 'ts', target: 'es2022', tsconfigRaw }),
  swc: source =>
    swc(source, { jsc: { parser, target: 'es2022', transform: { decoratorVersion: '2023-11' } } }),
};

mkdirSync('build', { recursive: true });
for (const suite of ['suite', 'models']) {
  const source = readFileSync(`spec/core/decorators/${suite}.spec.ts`, 'utf8');
  for (const [dialect, compile] of Object.entries(compilers)) {
    const file = `build/${suite}-${dialect}.js`;
    writeFileSync(file, compile(source).code);
    process.env.DECORATORS = dialect;
    await import(pathToFileURL(file).href);
  }
}
delete process.env.DECORATORS;
