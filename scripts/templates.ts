// Turns each `.template.ts` file of lib/ into its function, with that function's source as a string.

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type Plugin, transformSync } from 'esbuild';
import { minify_sync as minify } from 'terser';
import { LETTERS, type Renaming } from './internal-names.js';

/** The template's function as an expression. Throws if its file has anything else that runs. */
export function expressionOf(typescript: string, renaming: Renaming = {}): string {
  const { code } = transformSync(typescript, {
    ...renaming,
    loader: 'ts',
    target: 'es2022',
    minifySyntax: true,
    minifyWhitespace: true,
  });
  const expression = /^export default (function\b[^]*)$/.exec(code.trim())?.[1] ?? '';
  try {
    // oxlint-disable-next-line no-new-func
    new Function(`(${expression})`);
  } catch {
    throw new Error(
      'A template may mention only its parameters: its file has one function, and types',
    );
  }
  return expression;
}

/** The `n`th short name. terser would choose other letters for each template, which compresses worse. */
function shortName(n: number): string {
  return LETTERS[n % LETTERS.length]!.repeat(1 + Math.floor(n / LETTERS.length));
}

/** Shortens all names but those of functions, which stack traces show. esbuild cannot tell the two apart. */
function withShortNames(expression: string): string {
  const mangle = { keep_fnames: true, nth_identifier: { get: shortName } };
  const { code } = minify(expression, { compress: false, mangle });
  return code!;
}

export const templates: Plugin = {
  name: 'templates',
  setup({ onLoad, initialOptions: { mangleProps, mangleCache } }) {
    onLoad({ filter: /\.template\.ts$/ }, ({ path }) => {
      const typescript = readFileSync(path, 'utf8');
      // Engines show the sourceURL as the file name in a stack trace.
      const url = `descry/${basename(path, '.ts')}.js`;
      const source = JSON.stringify(
        `${withShortNames(expressionOf(typescript, { mangleProps, mangleCache }))}\n//# sourceURL=${url}\n`,
      );
      // As a method of a class it is in strict mode, even in a bundle that is not. Each line stays
      // where it was, for the source map, so the function must end its file.
      const opened = typescript.replace(
        /^export default function \w+/m,
        'export default /* @__PURE__ */ (() => Object.assign(class { static run',
      );
      return { contents: `${opened}}.run, { source: ${source} }))();`, loader: 'ts' };
    });
  },
};
