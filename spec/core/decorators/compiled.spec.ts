// What depends on the compiler, one small program at a time.

import { mkdirSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { transformSync as babel } from '@babel/core';
import { transformSync as swc } from '@swc/core';
import { expect } from 'chai';
import { transformSync as esbuild } from 'esbuild';
import ts from 'typescript-5';

const withSwc = (decoratorVersion, target) => source =>
  swc(source, {
    jsc: {
      parser: { syntax: 'typescript', decorators: true },
      target,
      transform: { decoratorVersion },
    },
  }).code;
const withBabel = (version, presets, ...plugins) => {
  const decorators = ['@babel/plugin-proposal-decorators', { version }];
  return source =>
    babel(source, { configFile: false, presets, plugins: [decorators, ...plugins] }).code;
};
const withEsbuild = (options = {}) => {
  return source => esbuild(source, { loader: 'ts', target: 'es2022', ...options }).code;
};

const compilers = {
  tsc: source =>
    ts.transpileModule(source, { compilerOptions: { target: 'ES2022', module: 'ESNext' } })
      .outputText,
  esbuild: withEsbuild(),
  minified: withEsbuild({ minify: true }),
  legacy: withEsbuild({ tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } }),
  swc: withSwc('2023-11', 'es2022'),
  'swc 2022-03': withSwc('2022-03', 'es2022'),
  'swc to ES5': withSwc('2023-11', 'es5'),
  Babel: withBabel('2023-11', []),
  'Babel to ES5': withBabel('2023-11', [['@babel/preset-env', { modules: false }]]),
  'Babel legacy': withBabel('legacy', [], '@babel/plugin-transform-class-properties'),
};

let programs = 0;

/** Runs `body` as a function, and gives its result or the message of its error. */
async function outcome(compiler, body) {
  const file = `build/compiled-${programs++}.js`;
  const source = `
    import { attribute, extended, field, model, required } from 'descry';
    export default function () { ${body} }`;
  mkdirSync('build', { recursive: true });
  writeFileSync(file, compilers[compiler](source));
  const program = await import(pathToFileURL(file).href);
  try {
    return program.default();
  } catch (error) {
    return error.message;
  }
}

/** A test for each compiler. `expected` is the result, or matches the message. */
function under(names, title, body, expected) {
  for (const name of names) {
    it(`${title}, under ${name}`, async () => {
      const result = await outcome(name, body);
      if (expected instanceof RegExp) expect(result).to.match(expected);
      else expect(result).to.deep.equal(expected);
    });
  }
}

const standard = ['tsc', 'esbuild', 'minified', 'swc', 'swc 2022-03', 'Babel'];

describe('a decorated member', () => {
  under(
    [...standard, 'legacy'],
    'is a key of an enumerable model, and of its subclass',
    `@model({ enumerable: true }) class A { @field() accessor x = 1; @field() accessor unset; }
    @model class B extends A { @field() accessor y = 2; }
    return [{ ...new A() }, { ...new A() }, { ...new B() }, { ...new B() }];`,
    [{ x: 1 }, { x: 1 }, { x: 1, y: 2 }, { x: 1, y: 2 }],
  );

  under(
    standard,
    'is initialized before its model is checked, wherever symbols and numbers stand',
    `const tag = Symbol();
    @model class A { @field() accessor [tag] = 1; @field(required) accessor name = 'tea'; }
    @model class B { @field() accessor name = 'tea'; @field(required) accessor ['0'] = 2; }
    return [new A().name, new B()[0]];`,
    ['tea', 2],
  );

  under(
    ['Babel legacy'],
    'keeps its initializer, which runs once for each object',
    `let runs = 0;
    class A { @field() x = ++runs; @field() static s = 6; }
    class B extends A { @extended() x = 7; }
    const a = new A();
    return [a.x, a.x, new A().x, A.s, new B().x];`,
    [1, 1, 2, 6, 7],
  );

  under(
    ['Babel legacy'],
    'writes its initializer through a descriptor that is no field, once',
    `const written = [];
    class A { @attribute({ get: () => written.at(-1), set: (_, n) => void written.push(n) }) x = 5; }
    const a = new A();
    return [a.x, a.x, written];`,
    [5, 5, [5]],
  );

  under(
    ['swc to ES5', 'Babel to ES5'],
    'is not taken for a wrapped one once its class is lowered',
    `class A { @field() accessor x = 1; @field() static accessor s = 2; }
    return [new A().x, A.s];`,
    [1, 2],
  );

  const wrapped = `const wrapped = ({ get, set }) => ({ get: function () { return get.call(this); }, set });`;
  under(
    ['swc to ES5', 'Babel to ES5'],
    'refuses to discard a wrapper once its class is lowered',
    `${wrapped} class A { @field() @wrapped accessor x = 1; }`,
    /would discard another decorator/,
  );

  const withPrivate = ['tsc', 'esbuild', 'minified', 'swc 2022-03', 'Babel', 'Babel to ES5'];
  under(
    withPrivate,
    'may be #private',
    'class A { @field() accessor #x = 1; y = this.#x; } return new A().y;',
    1,
  );
  under(
    withPrivate,
    'refuses to discard a wrapper where it is #private',
    `${wrapped} class A { @field() @wrapped accessor #x = 1; }`,
    /would discard another decorator/,
  );

  under(
    ['esbuild'],
    'cannot be both #private and an override',
    'class A { @extended() accessor #x = 1; } new A();',
    /A\.#x cannot find what it extends/,
  );

  const doubled = `const doubled = () => ({ init: n => n * 2 });
    class A { @doubled @field() accessor outer = 1; @field() @doubled accessor inner = 1; }
    return [new A().outer, new A().inner];`;
  under(['tsc', 'esbuild', 'Babel'], "keeps other decorators' init", doubled, [2, 2]);
  under(['swc'], "loses an inner decorator's init", doubled, [2, 1]);
  under(['swc 2022-03'], "loses an outer decorator's init", doubled, [1, 2]);
});

describe('a @model class', () => {
  const counter = (owner, more = '') =>
    `@model class A { static #count = 0; @field() accessor x = 1; ${more}
      static next() { return ++${owner}.#count; } }
    return [A.next(), A.next()];`;
  const constructor = 'constructor() { this.x = 2; }';

  under(standard, 'has its static #private state by its own name', counter('A'), [1, 2]);
  under(standard, 'has it by this, with a constructor too', counter('this', constructor), [1, 2]);
  under(
    ['tsc', 'swc', 'Babel'],
    'has it by its own name, with a constructor too',
    counter('A', constructor),
    [1, 2],
  );
  under(
    standard,
    'can keep an instance of itself in a static field',
    `@model class A { @field() accessor x = 1; ${constructor} static one = new A(); }
    return [A.one instanceof A, JSON.stringify(A.one)];`,
    [true, '{"x":2}'],
  );

  describe('has known limits:', () => {
    under(
      ['esbuild'],
      'with a constructor, its own name has no static #private state',
      counter('A', constructor),
      /private/,
    );
    under(['legacy'], 'it has no static #private state', counter('this'), /private/);
    under(
      ['Babel legacy'],
      'its own name is the class without @model',
      `@model class A { static both() { return [new A(), new this()]; } }
      return A.both().map(a => a instanceof A);`,
      [false, true],
    );
  });
});
