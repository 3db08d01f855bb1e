import { readFileSync } from 'node:fs';
import { transformSync as swc } from '@swc/core';
import { expect } from 'chai';
import { transformSync as esbuild } from 'esbuild';
import { project, SUITES } from './project.js';

const withTsc = compiler => (user, source, compilerOptions) => {
  user.write('suite.ts', source);
  user.tsc(compiler, { noCheck: true, ...compilerOptions });
};

const withEsbuild = minify => (user, source, compilerOptions) => {
  const options = { loader: 'ts', target: 'es2022', minify, tsconfigRaw: { compilerOptions } };
  user.write('suite.js', esbuild(source, options).code);
};

const withSwc = decoratorVersion => (user, source) => {
  const parser = { syntax: 'typescript', decorators: true };
  user.write(
    'suite.js',
    swc(source, { jsc: { parser, target: 'es2022', transform: { decoratorVersion } } }).code,
  );
};

const compilers = {
  'tsc 7': withTsc('tsc 7'),
  'tsc 5.9': withTsc('tsc 5.9'),
  esbuild: withEsbuild(false),
};

/** Compiles and runs a spec in a user's project. Gives the number of tests that passed. */
function passes(file, compile, { dialect = 'standard', define = true, borrow, ...more } = {}) {
  const user = project(borrow);
  const compilerOptions = {
    experimentalDecorators: dialect === 'legacy',
    useDefineForClassFields: define,
    ...more,
  };
  compile(user, readFileSync(file, 'utf8'), compilerOptions);
  return user.mocha('suite.js', {
    DECORATORS: dialect,
    CLASS_FIELDS: define ? 'define' : 'assign',
  });
}

describe('the decorator suites pass', () => {
  const check = (title, compile, options) =>
    it(title, () => {
      for (const [file, least] of Object.entries(SUITES)) {
        expect(passes(file, compile, options)).to.be.at.least(least);
      }
    });

  for (const [name, compile] of Object.entries(compilers)) {
    for (const dialect of ['standard', 'legacy']) {
      for (const define of [true, false]) {
        check(`under ${name}, ${dialect}, useDefineForClassFields ${define}`, compile, {
          dialect,
          define,
        });
      }
    }
  }
  check('under esbuild, minified', withEsbuild(true));
  check('under swc, 2023-11', withSwc('2023-11'), { dialect: 'swc' });
  check('under swc, 2022-03', withSwc('2022-03'), { dialect: 'swc' });
});

describe('with emitDecoratorMetadata', () => {
  const options = { dialect: 'legacy', emitDecoratorMetadata: true, borrow: ['class-validator'] };

  for (const name of ['tsc 7', 'tsc 5.9']) {
    it(`designType, declared properties and class-validator work under ${name}`, () => {
      expect(passes('toolchain/fixtures/metadata.ts', compilers[name], options)).to.equal(7);
    });
  }

  it('designType names the cure under esbuild, which emits none', () => {
    expect(() => passes('toolchain/fixtures/metadata.ts', compilers.esbuild, options)).to.throw(
      /design:type is missing/,
    );
  });
});

describe("Lit's @property", () => {
  for (const dialect of ['standard', 'legacy']) {
    it(`stacks above a field, and is refused beneath one, with ${dialect} decorators`, () => {
      const options = { dialect, borrow: ['lit', 'happy-dom'] };
      expect(passes('toolchain/fixtures/lit.ts', compilers['tsc 7'], options)).to.equal(2);
    });
  }
});
