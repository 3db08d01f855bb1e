// The pages of the manual, and the code examples in them.

import { readdirSync, readFileSync } from 'node:fs';

const CODE_BLOCK = /^ *```(.*)\n([^]*?)^ *```$/gm;

export const pages = ['README.md', ...readdirSync('docs').map(page => `docs/${page}`)].map(path => {
  const text = readFileSync(path, 'utf8');
  return { path, text, prose: text.replace(CODE_BLOCK, '') };
});

export const manualExamples = pages
  .flatMap(({ path, text }) =>
    [...text.matchAll(CODE_BLOCK)].map(({ 1: language, 2: code, index }) => ({
      title: `${path}:${text.slice(0, index).split('\n').length}`,
      language,
      code,
    })),
  )
  .filter(({ language }) => language !== 'sh' && language !== 'text');
