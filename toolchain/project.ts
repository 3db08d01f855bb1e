// A user's project: a folder outside the checkout, with the packed package installed.

import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const TSC = {
  'tsc 7': resolve('node_modules/typescript/bin/tsc'),
  'tsc 5.9': resolve('node_modules/typescript-5/bin/tsc'),
};

/** The decorator suites, and how many tests each has in every dialect. */
export const SUITES = {
  'spec/core/decorators/suite.spec.ts': 30,
  'spec/core/decorators/models.spec.ts': 25,
};

/** Runs a command and gives its output. A failure is an error that shows the output. */
export function run(command, args, options = {}) {
  const env = { ...process.env, NODE_OPTIONS: '', ...options.env };
  const { status, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    ...options,
    env,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout + stderr;
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'descry-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

let installed;

/** Packs and installs once. Its one dependency is packed too, so no network is needed. */
function install() {
  const root = temporaryFolder();
  const pack = folder => {
    // npm would run `prepare` in the checkout, and rebuild dist/ under the running tests.
    const output = run('npm', ['pack', folder, '--ignore-scripts', '--pack-destination', root]);
    return join(root, /^\S+\.tgz$/m.exec(output)[0]);
  };
  const tarballs = ['.', './node_modules/reflect-metadata'].map(pack);
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  run('npm', ['install', '--offline', '--no-audit', '--no-fund', ...tarballs], { cwd: root });
  return { root, tarball: tarballs[0] };
}

export function tarball() {
  return (installed ??= install()).tarball;
}

/** A fresh folder in the project. `borrow` names packages in `lender` that it can import. */
export function project(borrow = [], lender = 'node_modules') {
  installed ??= install();
  const folder = mkdtempSync(join(installed.root, 'case-'));
  const at = file => {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    return join(folder, file);
  };
  for (const name of borrow) symlinkSync(resolve(lender, name), at(`node_modules/${name}`));
  const write = (file, text) => writeFileSync(at(file), text);
  const node = (args, env) => run(process.execPath, args, { cwd: folder, env });
  return {
    folder,
    write,
    node,
    copy: (from, to) => cpSync(from, at(to), { recursive: true }),
    tsc(compiler, options) {
      const strict = {
        strict: true,
        target: 'ES2022',
        lib: ['ES2022'],
        module: 'NodeNext',
        types: [],
      };
      write('tsconfig.json', JSON.stringify({ compilerOptions: { ...strict, ...options } }));
      return node([TSC[compiler]]);
    },
    /** Runs a compiled spec, and gives how many of its tests passed. */
    mocha(file, env) {
      const output = node(
        [resolve('node_modules/mocha/bin/mocha.js'), '--reporter', 'dot', file],
        env,
      );
      return Number(/(\d+) passing/.exec(output)[1]);
    },
  };
}
