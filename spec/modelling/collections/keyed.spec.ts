import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { convert, field, invariant, mapOf, observable, setOf, ValidationError } from 'descry';
import { hear, issuesThrownBy, positive, thingWith } from '../../support/helpers.js';

const holding = (value, layer) =>
  thingWith({ all: field({ factory: () => value }, observable, layer) });

describe('a live Set', () => {
  it('is a Set of its own, made from a Set or an array', () => {
    const given = new Set([1, 2]);
    const thing = holding(given, setOf());
    expect(thing.all).to.be.instanceOf(Set).and.deep.equal(given);
    expect(thing.all).not.to.equal(given);
    thing.all = [3, 3];
    expect([...thing.all]).to.deep.equal([3]);
    expect(() => (thing.all = 'ab')).to.throw('Thing.all must be a Set or an array');
  });

  it('reports a refused item with the place that it would have had', () => {
    const { all } = holding([1, 2], setOf(positive));
    expect(issuesThrownBy(() => all.add(0))).to.deep.equal([
      { attribute: 'all', message: 'must be positive', path: [2] },
    ]);
  });

  it('is unchanged by an item that converts to one that it has', () => {
    const thing = holding(['a'], setOf(convert(text => text.trim())));
    const heard = hear(thing, 'all');
    thing.all.add(' a ');
    expect([[...thing.all], heard]).to.deep.equal([['a'], []]);
  });

  it('lets a loop see the changes that it makes', () => {
    const { all } = holding([1, 2, 3], setOf());
    const seen = [];
    for (const n of all) if (seen.push(n) === 1) all.add(4).delete(2);
    expect(seen).to.deep.equal([1, 3, 4]);
  });

  it('shows a loop each item once, though deletions are rolled back under it', () => {
    const thing = holding([1, 2, 3], setOf());
    invariant(thing, ['all'], self => self.all.size === 3, 'needs three');
    const seen = [];
    for (const n of thing.all) {
      expect(seen.push(n)).to.be.at.most(3);
      expect(() => thing.all.delete(n)).to.throw(ValidationError);
    }
    expect(seen).to.deep.equal([1, 2, 3]);
  });

  it('is bypassed by a borrowed method, and loses no item by that', () => {
    const { all } = holding([1, 2], setOf(positive));
    all.delete(1);
    Set.prototype.add.call(all, 0);
    all.add(3);
    expect([...all]).to.deep.equal([2, 0, 3]);
  });

  it('lends its methods to other Sets', () => {
    const { all } = holding([], setOf(positive));
    expect(all.add.call(new Set(), 0)).to.deep.equal(new Set([0]));
  });
});

describe('a live Map', () => {
  it('is a Map of its own, made from a Map or a plain object', () => {
    const given = new Map([['a', 1]]);
    const thing = holding(given, mapOf());
    expect(thing.all).to.be.instanceOf(Map).and.deep.equal(given);
    expect(thing.all).not.to.equal(given);
    thing.all = JSON.parse('{ "__proto__": 2 }');
    expect([...thing.all]).to.deep.equal([['__proto__', 2]]);
    expect(() => (thing.all = [])).to.throw('Thing.all must be a Map or a plain object');
  });

  it('reports a refused value with its key', () => {
    const { all } = holding({ a: 1 }, mapOf(positive));
    expect(() => all.set('a', 0)).to.throw('Thing.all.a must be positive (got 0)');
    expect(all.get('a')).to.equal(1);
  });

  it('takes only strings as keys', () => {
    const thing = holding({}, mapOf());
    expect(() => thing.all.set(1, 1)).to.throw('must have strings as keys (got 1)');
    expect(() => (thing.all = new Map([[1, 1]]))).to.throw('must have strings as keys (got 1)');
  });

  it('is walked as the built-in one is', () => {
    const { all } = holding({ b: 1, a: 2 }, mapOf());
    const calls = [];
    all.forEach(function (value, key, map) {
      this.push([value, key, map === all]);
    }, calls);
    expect(calls).to.deep.equal([
      [1, 'b', true],
      [2, 'a', true],
    ]);
    expect([...all.keys(), ...all.values()]).to.deep.equal(['b', 'a', 1, 2]);
  });

  it('checks getOrInsert and getOrInsertComputed, where the engine has them', () => {
    // The members of Map are read once, so these must be there before the first live Map is.
    const script = `
      import { convert, define, field, mapOf } from 'descry';
      Map.prototype.getOrInsert ??= () => {};
      Map.prototype.getOrInsertComputed ??= () => {};
      const thing = {};
      define(thing, { all: field({ factory: () => ({}) }, mapOf(convert(text => text + '!'))) });
      const { all } = thing;
      console.log(all.getOrInsert('a', 'x'), all.getOrInsert('a', 'y'));
      console.log(all.getOrInsertComputed('b', String), all.getOrInsertComputed('a', String));`;
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
      encoding: 'utf8',
    });
    expect(output).to.equal('x! x!\nb! x!\n');
  });
});
