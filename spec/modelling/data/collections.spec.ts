import { expect } from 'chai';
import {
  convert,
  create,
  field,
  listOf,
  mapOf,
  model,
  nullable,
  replace,
  saveAs,
  serialize,
  setOf,
  ValidationError,
} from 'descry';
import { classWith, issuesThrownBy, positive } from '../../support/helpers.js';

const saved = value => JSON.parse(JSON.stringify(value));
const holderOf = layer => model(classWith({ all: field(layer) }));

describe('loading and saving collections', () => {
  it('gives a list an array of its own, whose items have met the layers', () => {
    const all = [' a', 'b '];
    const thing = create(holderOf(listOf(convert(s => s.trim()))), { all });
    all.push('c');
    expect([...thing.all]).to.deep.equal(['a', 'b']);
    expect(all).to.deep.equal([' a', 'b ', 'c']);
  });

  it('loads a Set from a Set or an array, and saves it as an array', () => {
    for (const all of [[1, 2, 1], new Set([1, 2])]) {
      const thing = create(holderOf(setOf(positive)), { all });
      expect(thing.all).to.be.instanceOf(Set).and.not.equal(all);
      expect(saved(thing)).to.deep.equal({ all: [1, 2] });
    }
  });

  it('loads a Map from a Map or an object, and saves it as an object', () => {
    for (const all of [{ a: 1 }, new Map([['a', 1]])]) {
      const thing = create(holderOf(mapOf(positive)), { all });
      expect(thing.all).to.be.instanceOf(Map).and.not.equal(all);
      expect(saved(thing)).to.deep.equal({ all: { a: 1 } });
    }
  });

  it('treats __proto__ and its like as ordinary keys of a Map', () => {
    const text = '{"all":{"__proto__":{"a":1},"constructor":2,"toJSON":3}}';
    const thing = create(holderOf(mapOf()), JSON.parse(text));
    expect(thing.all.get('__proto__')).to.deep.equal({ a: 1 });
    expect(JSON.stringify(thing)).to.equal(text);
    expect(JSON.stringify(serialize(thing))).to.equal(text);
  });

  it('coerces no other shape', () => {
    for (const [layer, message, values] of [
      [listOf(), 'must be an array', ['ab', null, new Set(), { length: 0 }]],
      [setOf(), 'must be a Set or an array', ['ab', null, new Map(), {}]],
      [mapOf(), 'must be a Map or a plain object', ['ab', null, [], new Date()]],
    ]) {
      for (const all of values) {
        expect(issuesThrownBy(() => create(holderOf(layer), { all }))).to.deep.equal([
          { attribute: 'all', message },
        ]);
      }
    }
    expect(() => create(holderOf(mapOf()), { all: new Map([[1, 1]]) })).to.throw(
      ValidationError,
      /string/,
    );
  });

  it('reports every bad item with its path, at any depth', () => {
    const Deep = holderOf(mapOf(listOf(nullable(setOf(positive)))));
    expect(
      issuesThrownBy(() => create(Deep, { all: { a: [null, [1, -1]], b: [[0], 5] } })),
    ).to.deep.equal([
      { attribute: 'all', path: ['a', 1, 1], message: 'must be positive' },
      { attribute: 'all', path: ['b', 0, 0], message: 'must be positive' },
      { attribute: 'all', path: ['b', 1], message: 'must be a Set or an array' },
    ]);
  });

  it("puts an item's place before the path that a user's layer gives", () => {
    const picky = (base, { name }) =>
      base.setter(() => {
        throw new ValidationError([{ attribute: name, path: ['x'], message: 'is off' }]);
      });
    expect(issuesThrownBy(() => create(holderOf(listOf(picky)), { all: [1] }))).to.deep.equal([
      { attribute: 'all', path: [0, 'x'], message: 'is off' },
    ]);
  });

  it("puts it before a part of the item that a user's layer names, too", () => {
    const picky = convert(() => {
      throw new ValidationError([{ attribute: 'x', message: 'is off' }]);
    });
    expect(issuesThrownBy(() => create(holderOf(listOf(picky)), { all: [1] }))).to.deep.equal([
      { attribute: 'all', path: [0, 'x'], message: 'is off' },
    ]);
  });

  it('follows saveAs at any depth', () => {
    const Deep = holderOf(mapOf(listOf(nullable(convert(BigInt), saveAs(String)))));
    const thing = create(Deep, { all: { a: ['1', null] } });
    expect([...thing.all.get('a')]).to.deep.equal([1n, null]);
    expect(saved(thing)).to.deep.equal({ all: { a: ['1', null] } });
  });

  it('gives a copy a list of its own', () => {
    const thing = create(holderOf(listOf()), { all: [1] });
    const { all } = replace(thing);
    expect(all).to.deep.equal([1]);
    expect(all).not.to.equal(thing.all);
  });
});
