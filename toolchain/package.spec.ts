import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { project, run, tarball } from './project.js';

const NAMES = `AttributeError ValidationError abstractAttribute alias assign attribute
  attributesOf batch cached check compose computed concrete configure convert create
  define del described descriptorOf effect extend extended fallback field fromText help identifier
  inheritAccessors invariant isOverridden isoDate issuesOf jsonSchemaOf link listOf mapOf masking
  model nested notify nullable observable observe observeDeep oneOf optional property propertyOf
  readonly readonlyView replace required restore saveAs schemaOf serialize setOf
  toObject transaction transient typed untracked validate writeOnly`;

function output(file, source) {
  const user = project();
  user.write(file, source);
  return user.node([file]).trim();
}

describe('the packed package', () => {
  it('exports exactly the public names', () => {
    const source = `for (const entry of ['descry', 'descry/reflect']) console.log(...Object.keys(await import(entry)));`;
    expect(output('names.js', source).split('\n')).to.deep.equal([
      NAMES.split(/\s+/).join(' '),
      'designType',
    ]);
  });

  it('exports useTracked from descry/react, one copy for import and require', () => {
    const user = project();
    // Beside the package, where a peer dependency is found.
    user.copy(join(user.folder, '../node_modules/descry'), 'node_modules/descry');
    user.copy('node_modules/react', 'node_modules/react');
    user.write(
      'react.cjs',
      `import('descry/react').then(esm =>
        console.log(...Object.keys(esm), esm.useTracked === require('descry/react').useTracked));`,
    );
    expect(user.node(['react.cjs'])).to.equal('useTracked true\n');
  });

  it('marks descry/react, and nothing else, as client code', () => {
    const isClient = file =>
      /^["']use client["'];$/m.test(
        readFileSync(`dist/${file}`, 'utf8').split(/^(?:import|var) /m)[0],
      );
    expect(['react.js', 'react.cjs', 'index.js'].map(isClient)).to.deep.equal([true, true, false]);
  });

  it('needs React for descry/react alone, and does not install it', () => {
    const source = `
      console.log(typeof (await import('descry')).field);
      await import('descry/react').catch(error => console.log(error.message));`;
    expect(output('bare.js', source)).to.match(/^function\nCannot find package 'react'/);
  });

  it('works in plain JavaScript, and import and require give the same copy', () => {
    const source = `
      const { define, field, observable } = require('descry');
      class Point {}
      define(Point.prototype, { x: field(observable) });
      Promise.all([import('descry'), import('descry/reflect')]).then(([esm, reflect]) => {
        const point = new Point();
        esm.observe(point, 'x', ({ value }) => console.log(value));
        point.x = esm.define === define && reflect.designType === require('descry/reflect').designType;
      });`;
    expect(output('main.cjs', source)).to.equal('true');
  });

  for (const options of [{ minify: true }, { keepNames: true }, { target: 'es2017' }]) {
    it(`still generates code once bundled with ${JSON.stringify(options)}`, () => {
      const user = project();
      const contents = `
        import { cached, define, extend, field, observable, observe, validate } from 'descry';
        const faults = [];
        globalThis.Function = new Proxy(Function, {
          construct: (real, source) => () => (...args) => {
            try { return new real(source)()(...args); } catch (error) { faults.push(error); throw error; }
          },
        });
        class Point {}
        define(Point.prototype, { x: field({ default: 1 }, observable), y: cached(self => self.x) });
        extend(Point.prototype, 'x', validate(n => n > 0));
        const point = new Point();
        observe(point, 'x', ({ value }) => console.log(value));
        point.x = 2;
        point.x = 3;
        console.log(point.y, point.y, faults.length);`;
      const outfile = join(user.folder, 'bundle.js');
      buildSync({
        stdin: { contents, resolveDir: user.folder },
        bundle: true,
        outfile,
        ...options,
      });
      expect(user.node([outfile])).to.equal('2\n3\n3 3 0\n');
    });
  }

  it('changes no global on import', () => {
    const source = `
      const keys = () => [globalThis, Reflect, Symbol, Object.prototype].flatMap(Reflect.ownKeys).length;
      const before = keys();
      await import('descry');
      console.log(keys() - before);`;
    expect(output('globals.js', source)).to.equal('0');
  });

  it('loads in a Jest project with default settings', () => {
    const user = project();
    user.write('package.json', '{}');
    user.write(
      'point.test.js',
      `
      const { create, define, field, ValidationError } = require('descry');
      const { designType } = require('descry/reflect');
      test('fields', () => {
        class Point {}
        Reflect.defineMetadata('design:type', Number, Point.prototype, 'x');
        define(Point.prototype, { x: field(designType) });
        expect(create(Point, { x: 1 })).toEqual(create(Point, { x: 1 }));
        expect(create(Point, { x: 1 })).not.toEqual(create(Point, { x: 2 }));
        expect(() => create(Point, { x: '1' })).toThrow(ValidationError);
      });`,
    );
    expect(user.node([resolve('node_modules/jest/bin/jest.js')])).to.match(/Tests: +1 passed/);
  });

  it('is clean for publint', () => {
    expect(run('node_modules/.bin/publint', ['run', tarball(), '--strict'])).to.include('All good');
  });

  it('is clean for Are the Types Wrong', () => {
    expect(run('node_modules/.bin/attw', [tarball()])).to.include('No problems found');
  });
});
