import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { assign, create, field, isoDate, mapOf, readonly, serialize, setOf, typed } from 'descry';
import { classWith, issuesThrownBy, thingWith } from '../../support/helpers.js';

describe('a value from another realm', () => {
  const Post = classWith({
    at: field(readonly, isoDate),
    tags: field(setOf()),
    meta: field(mapOf()),
  });

  it('is taken for the Date, Set or Map that it is', () => {
    const data = () =>
      runInNewContext('({ at: new Date(0), tags: new Set(["a"]), meta: new Map([["a", 1]]) })');
    expect(serialize(assign(create(Post, data()), data()))).to.deep.equal({
      at: '1970-01-01T00:00:00.000Z',
      tags: ['a'],
      meta: { a: 1 },
    });
  });

  it('passes typed for its built-in classes, and for no other', () => {
    const passes = (type, source) => {
      const thing = thingWith({ value: field(typed(type)) });
      try {
        thing.value = runInNewContext(source);
        return true;
      } catch {
        return false;
      }
    };
    expect([
      passes(Date, 'new Date()'),
      passes(Error, 'new TypeError()'),
      passes(Uint8Array, 'new Uint8Array()'),
    ]).to.deep.equal([true, true, true]);
    expect([
      passes(Date, 'new Map()'),
      passes(Date, 'new (class Date {})()'),
      passes(class Map {}, 'new Map()'),
    ]).to.deep.equal([false, false, false]);
  });

  it('is refused wherever one of this realm would be', () => {
    const invalid = runInNewContext('new Date(NaN)');
    expect(issuesThrownBy(() => create(Post, { at: invalid }))[0].message).to.equal(
      'must be a valid date',
    );
    expect(issuesThrownBy(() => serialize({ invalid }))[0].message).to.equal('is an invalid date');
    expect(issuesThrownBy(() => create(Post, invalid))[0].message).to.equal(
      'needs an object of values',
    );
  });
});
