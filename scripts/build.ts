// Builds dist/: one ES module and one CommonJS file per entry point, and one set of declarations.
//
// Node and bundlers load the ES module for `import` and `require` alike, so a program has one copy.
// The CommonJS file is for loaders that cannot, such as Jest's.

import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type Plugin } from 'esbuild';
import { renamingFor } from './internal-names.js';
import { templates } from './templates.js';

/** Keeps the main entry point out of the other bundles. */
const shareIndex: Plugin = {
  name: 'share-index',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/index\.js$/ }, () => ({ path: 'descry', external: true }));
  },
};

const entries = ['index', 'react', 'reflect'];

const source = readdirSync('lib', { recursive: true, encoding: 'utf8' })
  .filter(file => file.endsWith('.ts'))
  .map(file => readFileSync(`lib/${file}`, 'utf8'))
  .join('\n');

const renaming = renamingFor(source);

rmSync('dist', { recursive: true, force: true });
for (const format of ['esm', 'cjs'] as const) {
  await build({
    entryPoints: entries.map(entry => `lib/${entry}.ts`),
    outdir: 'dist',
    outExtension: { '.js': format === 'esm' ? '.js' : '.cjs' },
    format,
    bundle: true,
    packages: 'external',
    target: 'es2022',
    sourcemap: true,
    ...renaming,
    plugins: [shareIndex, templates],
  });
}

// esbuild declares all top-level names with `var`. V8 folds only a `const` into optimised code, so this
// puts that back for each name which lib/ does not declare with `let`.
const variables = source.match(/(?<=^let )\w+/gm)!;
const constant = new RegExp(`^var (?!(?:${variables.join('|')})\\d*\\b)`, 'gm');
writeFileSync('dist/index.js', readFileSync('dist/index.js', 'utf8').replace(constant, 'const '));

execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
// Both module systems can read CommonJS declarations, and then they agree on every type.
writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
for (const entry of entries) {
  writeFileSync(`dist/${entry}.d.ts`, `export * from './types/${entry}.js';\n`);
}
