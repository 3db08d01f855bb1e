// The library itself, after a user's build has rewritten it or installed it twice.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction, runInNewContext } from 'node:vm';
import { transformSync as babel } from '@babel/core';
import { expect } from 'chai';
import * as descry from 'descry';
import { buildSync } from 'esbuild';
import { expectMisuse } from './support/helpers.js';

/** A fresh copy of the library, from CommonJS source. */
function load(source) {
  const module = { exports: {} };
  compileFunction(source, ['module', 'exports', 'require'])(
    module,
    module.exports,
    createRequire(import.meta.url),
  );
  return module.exports;
}

describe('in a bundle that is not in strict mode', () => {
  function results(codegen, body) {
    const contents = `
      import { configure, define, del, extend, field, listOf, observable } from 'descry';
      configure({ codegen: ${codegen} });
      const attempt = fn => { try { fn(); return 'lost'; } catch (error) { return error.code ?? error.name; } };
      globalThis.results = (() => { ${body} })().join();`;
    const stdin = { contents, resolveDir: '.' };
    const { text } = buildSync({ bundle: true, write: false, stdin, tsconfigRaw: {} })
      .outputFiles[0];
    expect(text).not.to.match(/^["']use strict/);
    const globals = {};
    runInNewContext(text, globals);
    return globals.results.split(',');
  }

  for (const codegen of [true, false]) {
    it(`a frozen or sealed object refuses every change, with codegen ${codegen}`, () => {
      const body = `
        class A {}
        define(A.prototype, { x: field(), y: field(observable), z: field(), list: field(listOf()) });
        extend(A.prototype, 'z', base => base);
        const filled = () => Object.freeze(Object.assign(new A(), { x: 0, y: 0, z: 0, list: [] }));
        const objects = [filled(), Object.freeze(new A()), Object.seal(new A())];
        return [
          ...objects.flatMap(a => [
            ...['x', 'y', 'z'].map(name => attempt(() => (a[name] = 1))),
            attempt(() => (a.list = [1])),
          ]),
          attempt(() => del(filled(), 'x')),
        ];`;
      expect(results(codegen, body)).to.deep.equal(Array(13).fill('readonly'));
    });
  }
});

describe('lowered to ES5 with polyfills', () => {
  it('every generated copy works, on later uses too', () => {
    const { code } = babel(readFileSync('dist/index.cjs', 'utf8'), {
      configFile: false,
      inputSourceMap: false,
      sourceType: 'script',
      targets: 'ie 11',
      presets: ['@babel/preset-env'],
      plugins: [['@babel/plugin-transform-runtime', { corejs: 3 }]],
    });
    const lowered = load(code);
    const { computed, convert, field, nullable, observable, required } = lowered;
    class Base {}
    lowered.define(Base.prototype, {
      x: field(required, nullable(convert(Number)), observable),
      twice: computed(self => self.x * 2),
    });
    class Sub extends Base {}
    lowered.extend(Sub.prototype, 'x', convert(Math.abs));
    const heard = [];
    const thing = lowered.create(lowered.model(Sub), { x: 0 });
    lowered.observe(thing, 'x', ({ value }) => heard.push(value));
    for (const x of [-1, -2, -3]) thing.x = x;
    expect([heard, thing.twice, thing.twice]).to.deep.equal([[1, 2, 3], 6, 6]);
    expect(JSON.stringify(thing)).to.equal('{"x":3}');
  });
});

describe('a second copy of the library', () => {
  const other = load(readFileSync('dist/index.cjs', 'utf8'));
  class Thing {}
  other.define(Thing.prototype, { n: other.field({ default: 4 }, other.observable) });
  const uses = {
    "a model's JSON": () => JSON.stringify(new (descry.model(Thing))()),
    toObject: () => descry.toObject(new Thing()),
    serialize: () => descry.serialize({ inner: new Thing() }),
    create: () => descry.create(Thing, { n: 1 }),
    replace: () => descry.replace(new Thing(), {}),
    observe: () => descry.observe(new Thing(), 'n', () => {}),
  };

  for (const [name, use] of Object.entries(uses)) {
    it(`says that there are two, in ${name}`, () => expectMisuse(use, /another copy of descry/));
  }

  it("serves its own classes, and saves the other copy's models inside them", () => {
    class Box {}
    descry.define(Box.prototype, { content: descry.field() });
    const box = descry.create(Box, { content: new (other.model(Thing))() });
    expect(descry.serialize(box)).to.deep.equal({ content: { n: 4 } });
  });
});

describe("an error's name", () => {
  it('can be assigned, as that of a built-in error can', () => {
    const errors = [new descry.ValidationError([]), new descry.AttributeError('unset', 'x', '')];
    for (const error of errors) error.name = 'BadRequest';
    expect(errors.map(({ name }) => name)).to.deep.equal(['BadRequest', 'BadRequest']);
    expect(new descry.AttributeError('unset', 'x', '').name).to.equal('AttributeError');
  });
});
