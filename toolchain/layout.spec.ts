// The linter holds the direction of imports. But a trait is read with no import, so here each folder
// is compiled with only what it imports. A trait that a later folder declares is then unknown.

import { readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { run, temporaryFolder, TSC } from './project.js';

const scratch = temporaryFolder();

/** Type-checks one folder, with these further files. Throws the compiler's errors. */
function compileAlone(folder, files = []) {
  const config = join(scratch, 'tsconfig.json');
  const compilerOptions = { noEmit: true, emitDeclarationOnly: false, rootDir: '/' };
  const include = [resolve('lib', folder), ...files];
  writeFileSync(
    config,
    JSON.stringify({ extends: resolve('tsconfig.json'), compilerOptions, include }),
  );
  return run(process.execPath, [TSC['tsc 7'], '-p', config]);
}

describe('each folder of lib/ compiles without the folders after it:', () => {
  const folders = ['core', 'modelling'].flatMap(half =>
    readdirSync(`lib/${half}`).map(name => `${half}/${name}`),
  );
  for (const folder of folders) it(folder, () => expect(compileAlone(folder)).to.equal(''));

  it('so that reading a trait of a later folder is an error', () => {
    const file = join(scratch, 'upward.mts');
    const traits = JSON.stringify(resolve('lib/core/descriptors/traits.js'));
    writeFileSync(file, `export type Alias = import(${traits}).Traits['alias'];`);
    expect(() => compileAlone('core/inheritance', [file])).to.throw("'alias' does not exist");
  });
});
