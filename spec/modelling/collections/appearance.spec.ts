import assert from 'node:assert';
import { inspect } from 'node:util';
import { assert as chaiAssert, expect } from 'chai';
import { create, field, listOf, mapOf, model, nullable, saveAs, serialize, setOf } from 'descry';
import { thingWith } from '../../support/helpers.js';

@model
class Thing {
  @field(listOf(listOf())) accessor list = [[1], [2]];
  @field(setOf()) accessor set = new Set([1]);
  @field(mapOf(setOf())) accessor map = new Map([['a', new Set([1])]]);
}
const plain = { list: [[1], [2]], set: new Set([1]), map: new Map([['a', new Set([1])]]) };
const saved = { list: [[1], [2]], set: [1], map: { a: [1] } };
const collections = ({ list, set, map } = new Thing()) => ({ list, set, map });

describe('a live collection, seen from outside', () => {
  it('is logged as the built-in one is', () => {
    expect(inspect(collections())).to.equal(inspect(plain));
    expect(inspect(new Thing(), { breakLength: Infinity })).to.equal(
      `Thing ${inspect(plain, { breakLength: Infinity })}`,
    );
  });

  it('shows its items in JSON, alone or in its model', () => {
    expect(JSON.stringify(collections())).to.equal(JSON.stringify(saved));
    expect(JSON.stringify(new Thing())).to.equal(JSON.stringify(saved));
  });

  it('is saved item by item, and as it is where it is null', () => {
    const thing = thingWith({
      list: field({ factory: () => [1] }, listOf(saveAs(String))),
      none: field({ default: null }, nullable(setOf())),
    });
    expect(serialize(thing)).to.deep.equal({ list: ['1'], none: null });
  });

  for (const [name, { deepEqual, notDeepEqual }] of Object.entries({
    chai: chaiAssert,
    Node: assert.strict,
  })) {
    it(`is compared by its items, by ${name}`, () => {
      deepEqual(collections(), plain);
      deepEqual(plain, collections());
      deepEqual(create(Thing, saved), new Thing());
      for (const change of [
        ({ list }) => list[0].pop(),
        ({ set }) => set.add(2),
        ({ map }) => map.get('a').clear(),
      ]) {
        const thing = new Thing();
        change(thing);
        notDeepEqual(thing, new Thing());
      }
    });
  }

  it('is cloned by structuredClone if it is a Set or a Map', () => {
    const { set, map } = new Thing();
    expect(structuredClone([set, map])).to.deep.equal([plain.set, plain.map]);
  });

  it('must be spread or serialized for structuredClone if it is an array', () => {
    const thing = new Thing();
    expect(() => structuredClone(thing.list[0])).to.throw('could not be cloned');
    expect(structuredClone([...thing.list[0]])).to.deep.equal([1]);
    expect(structuredClone(serialize(thing))).to.deep.equal(saved);
  });
});
