// The packed package under large toolchains. The manual gives the lines of set-up that these tests use.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { expect } from 'chai';
import { project, run, SUITES } from '../project.js';
import { HERE, MODULES, NODE_24 } from './installed.js';

const BABEL = ['@babel/core', '@babel/plugin-proposal-decorators'];
const heavy = createRequire(join(HERE, 'package.json'));

const VITE_8 = `
  import babel from '@rolldown/plugin-babel';
  export default {
    plugins: [babel({ plugins: [['@babel/plugin-proposal-decorators', { version: '2023-11' }]] })],
  };`;
const VITE_7 = `export default { esbuild: { target: 'es2022' } };`;

/** The README's first example, as a program that prints what the comments promise. */
const example = /```ts\n([^]*?)```/.exec(readFileSync('README.md', 'utf8'))[1];
const EXAMPLE = example.replace(
  /^(.*;) \/\/ throws .*$/gm,
  'try { $1 } catch (error) { console.log(error.message); }',
);
/** Minifiers rename classes, so those are left out. */
const unnamed = text => text.replace(/^[\w$]+\.(?=[a-z])/gim, '').trim();
const PROMISED = [...example.matchAll(/\/\/ (?:logs|throws) (.*)/g)].map(([, text]) => text);
const expectExample = output => expect(unnamed(output)).to.equal(unnamed(PROMISED.join('\n')));

const UNPARSED = /SyntaxError|Parse failure|Expression expected/;

/** All of Mocha that the suites use. */
const HARNESS = `
  let passed = 0;
  globalThis.describe = (_, body) => body();
  globalThis.it = (title, body) => {
    try { body(); passed++; } catch (error) { console.log(title, error); process.exitCode = 1; }
  };
  export const report = () => console.log(passed + ' passed');`;
const suites = Object.keys(SUITES).map(file => basename(file, '.ts'));
const LEAST = Object.values(SUITES).reduce((a, b) => a + b);
const expectSuites = output =>
  expect(Number([...output.matchAll(/(\d+) passed/g)].at(-1)[1])).to.be.at.least(LEAST);

/** A project with the example in example.ts, and the suites behind suites.js. */
function app(borrow = [], extension = 'ts') {
  const user = project(borrow, MODULES);
  user.write('package.json', '{ "type": "module" }');
  user.write('tsconfig.json', '{ "compilerOptions": { "target": "ES2022" } }');
  user.write('example.ts', EXAMPLE);
  user.write('harness.js', HARNESS);
  for (const file of Object.keys(SUITES)) user.copy(file, basename(file));
  const imports = suites.map(name => `import './${name}.${extension}';`).join('');
  user.write('suites.js', `import { report } from './harness.js'; ${imports} report();`);
  const env = { NO_COLOR: '1', DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };
  const exec = (command, args, more) =>
    run(command, args, { cwd: user.folder, env: { ...env, ...more } });
  return { ...user, exec, read: file => readFileSync(join(user.folder, file), 'utf8') };
}

/** Compiles the example and the suites to .js files beside them. */
function compiled(compile) {
  const user = app([], 'js');
  for (const name of ['example', ...suites]) {
    user.write(`${name}.js`, compile(user.read(`${name}.ts`)));
  }
  return user;
}

const babel = plugins => source =>
  heavy('@babel/core').transformSync(source, {
    cwd: HERE,
    filename: 'source.ts',
    configFile: false,
    // Without this option the preset removes a field that the decorators' plugin needs.
    presets: [['@babel/preset-typescript', { allowDeclareFields: true }]],
    plugins,
  }).code;
const standardBabel = babel([['@babel/plugin-proposal-decorators', { version: '2023-11' }]]);

for (const [name, folder, config] of [
  ['Vite 8', 'vite', VITE_8],
  ['Vite 7', 'vite-7', VITE_7],
]) {
  describe(name, () => {
    function build(config, ...args) {
      const user = app(['@rolldown/plugin-babel', ...BABEL]);
      if (config) user.write('vite.config.js', config);
      user.write('index.html', '<script type="module" src="/example.ts"></script>');
      const output = user.exec(NODE_24, [join(MODULES, folder, 'bin/vite.js'), 'build', ...args]);
      return { user, output };
    }
    function runPage(config) {
      const { user, output } = build(config);
      // All of a page that Vite's preloader asks for.
      user.write(
        'page.js',
        'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };',
      );
      return user.node(['--import', './page.js', /dist\/assets\/\S+\.js/.exec(output)[0]]);
    }

    function serve(config) {
      const user = app(['@rolldown/plugin-babel', folder, ...BABEL]);
      if (config) user.write('vite.config.js', config);
      user.write(
        'serve.js',
        `
        import { createServer } from '${folder}';
        const server = await createServer({ server: { middlewareMode: true, ws: false } });
        await server.ssrLoadModule('/example.ts').finally(() => server.close());`,
      );
      return user.exec(NODE_24, ['serve.js']);
    }

    it("builds an app from the README's first example", () => expectExample(runPage(config)));

    it('builds the decorator suites, minified', () => {
      const { user } = build(config, '--ssr', 'suites.js', '--minify');
      expectSuites(user.node(['dist/suites.js']));
    });

    it('serves the example in development, and only with those lines', () => {
      expectExample(serve(config));
      expect(() => serve()).to.throw(UNPARSED);
    });
  });
}

describe('Vitest', () => {
  function test(config, ...filters) {
    const user = app(['@rolldown/plugin-babel', 'vitest', ...BABEL]);
    if (config) user.write('vite.config.js', config);
    user.write('example.test.ts', `it('runs', () => import('./example.ts'));`);
    const vitest = join(MODULES, 'vitest/vitest.mjs');
    const flags = ['--globals', '--disableConsoleIntercept'];
    return user.exec(NODE_24, [vitest, 'run', ...flags, ...filters]);
  }

  it("runs the README's first example and the decorator suites, with Vite's lines", () => {
    const output = test(VITE_8);
    expectSuites(output);
    for (const line of PROMISED) expect(output).to.include(line);
  });

  it('leaves decorators as they are without those lines', () => {
    expect(() => test(undefined, 'example')).to.throw(UNPARSED);
  });
});

describe('Babel', () => {
  it("2023-11 compiles the README's first example and the decorator suites", () => {
    const user = compiled(standardBabel);
    expectExample(user.node(['example.js']));
    expectSuites(user.node(['suites.js']));
  });

  it('legacy compiles decorated properties, getters and classes', () => {
    const user = app();
    const compile = babel([
      ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
      '@babel/plugin-transform-class-properties',
    ]);
    user.write('legacy.js', compile(readFileSync('toolchain/fixtures/babel-legacy.ts', 'utf8')));
    expect(user.mocha('legacy.js')).to.equal(3);
  });
});

describe('webpack in production mode', () => {
  it("bundles the README's first example and the decorator suites", async () => {
    const user = compiled(standardBabel);
    const stats = await new Promise((done, fail) =>
      heavy('webpack')(
        {
          mode: 'production',
          target: 'node',
          context: user.folder,
          entry: { example: './example.js', suites: './suites.js' },
          output: { path: join(user.folder, 'dist'), filename: '[name].cjs' },
        },
        (error, result) => (error ? fail(error) : done(result)),
      ),
    );
    expect(stats.toString('errors-warnings')).to.equal('webpack compiled successfully');
    expectExample(user.node(['dist/example.cjs']));
    expectSuites(user.node(['dist/suites.cjs']));
  });
});

for (const [name, args, env] of [
  ['bun', ['run', '--no-install']],
  ['deno', ['run', '--allow-env', '--no-remote'], { DECORATORS: 'swc' }],
]) {
  describe(name, () => {
    const output = file => app().exec(join(MODULES, '.bin', name), [...args, file], env);

    it("runs the README's first example with no set-up", () => expectExample(output('example.ts')));

    it('runs the decorator suites with no set-up', () => expectSuites(output('suites.js')));
  });
}

describe('Node 24 with type stripping', () => {
  it('runs plain calls, and has one copy for import and require', () => {
    const user = app();
    user.write(
      'plain.ts',
      `
      import { createRequire } from 'node:module';
      import { computed, create, define, extend, field, model, observe, validate } from 'descry';
      class Square {
        declare side: number;
        declare readonly area: number;
      }
      define(Square.prototype, {
        side: field({ default: 1 }, validate((n: number) => n > 0)),
        area: computed((self: Square) => self.side ** 2),
      });
      class Tile extends model(Square) {}
      extend(Tile.prototype, 'side', { default: 2 });
      const tile: Tile = create(Tile);
      console.log(JSON.stringify(tile), createRequire(import.meta.url)('descry').field === field);
      observe(tile, 'area', ({ value }) => console.log(value));
      tile.side = 3;`,
    );
    expect(user.exec(NODE_24, ['plain.ts'])).to.equal('{"side":2} true\n9\n');
  });

  it('cannot run decorators', () => {
    expect(() => app().exec(NODE_24, ['example.ts'])).to.throw('SyntaxError');
  });
});
