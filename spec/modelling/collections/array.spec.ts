import { expect } from 'chai';
import { convert, field, listOf, observable, typed } from 'descry';
import { expectMisuse, hear, issuesThrownBy, positive, thingWith } from '../../support/helpers.js';

const holding = (items, ...layers) =>
  thingWith({ list: field({ factory: () => items }, observable, listOf(...layers)) });
const listWith = (items, ...layers) => holding(items, ...layers).list;
const pathsOf = fn => issuesThrownBy(fn).map(({ path }) => path);
const { pop, push, shift, splice, unshift } = Array.prototype;

describe('a live array', () => {
  it('is an array of its own, with the very items that it was given', () => {
    const given = [{}];
    const list = listWith(given);
    given.push({});
    expect(Array.isArray(list)).to.equal(true);
    expect(list.constructor).to.equal(Array);
    expect(list).to.have.ordered.members([given[0]]);
  });

  it('is made from nothing but an array', () => {
    const thing = holding([]);
    for (const value of ['ab', null, new Set(), { length: 0 }])
      expect(() => (thing.list = value)).to.throw('Thing.list must be an array');
  });

  it('reports each refused item with the index that it would have had, and takes none', () => {
    const list = listWith([1, 2], positive);
    expect(pathsOf(() => list.push(0, 3, 0))).to.deep.equal([[2], [4]]);
    expect(pathsOf(() => list.unshift(3, 0))).to.deep.equal([[1]]);
    expect(pathsOf(() => list.splice(-1, 1, 0))).to.deep.equal([[1]]);
    expect(pathsOf(() => list.fill(0, 1))).to.deep.equal([[1]]);
    expect(() => (list[1] = 0)).to.throw('Thing.list.1 must be positive (got 0)');
    expect(list).to.deep.equal([1, 2]);
  });

  it('converts each new item once, and none that only moves', () => {
    const list = listWith(
      [1],
      convert(n => n * 10),
    );
    list.push(2);
    list.unshift(3);
    list.splice(1, 0, 4, 5);
    list[0] = 6;
    list.fill(7, 3);
    list.reverse().sort().copyWithin(0, 1, 2).shift();
    expect(list).to.deep.equal([50, 60, 70, 70]);
  });

  it('stays as it was when a comparison throws', () => {
    const list = listWith([3, 2, 1]);
    expect(() => list.sort((a, b) => (a === 1 ? expect.fail('no order') : a - b))).to.throw(
      'no order',
    );
    expect(list).to.deep.equal([3, 2, 1]);
  });

  it('takes tens of thousands of items in its middle', () => {
    const many = Array.from({ length: 25_000 }, (_, i) => i);
    const list = listWith(['a', 'b', 'c']);
    list.splice(1, 1, ...many);
    expect(list.join()).to.equal(['a', ...many, 'c'].join());
  });

  it('gives callbacks itself, so that they cannot get past the checks', () => {
    const list = listWith([1]);
    const self = {};
    for (const name of [
      'every',
      'some',
      'filter',
      'find',
      'findLastIndex',
      'flatMap',
      'forEach',
      'map',
    ]) {
      let given;
      list[name](function (...args) {
        given = [this, ...args];
      }, self);
      expect(given, name).to.have.ordered.members([self, 1, 0, list]);
    }
    for (const name of ['reduce', 'reduceRight'])
      expect(list[name]((...args) => args, 'sum')).to.have.ordered.members(['sum', 1, 0, list]);
    expect(() => list.map()).to.throw(TypeError, 'not a function');
  });

  it('gives ordinary arrays from the methods that make one', () => {
    const list = listWith([1, 2], positive);
    for (const made of [list.slice(), list.concat(), list.filter(Boolean), list.splice(0)]) {
      made.push(0);
      expect(made).to.deep.equal([1, 2, 0]);
    }
    expect(list).to.deep.equal([]);
  });

  it('lends its methods to other arrays', () => {
    const plain = [];
    listWith([], positive).push.call(plain, 0);
    expect(plain).to.deep.equal([0]);
  });

  it('keeps a property that is no index as any array does, unheard', () => {
    const thing = holding([1], positive);
    const heard = hear(thing, 'list');
    const { list } = thing;
    const mark = Symbol();
    list[-1] = list[2 ** 32 - 1] = list[mark] = 0;
    Object.defineProperty(list, 'first', { get: () => list[0] });
    expect([list[-1], list[mark], list.first, list.length]).to.deep.equal([0, 0, 1, 1]);
    delete list[mark];
    expect(mark in list).to.equal(false);
    expect(heard).to.deep.equal([]);
  });

  it('checks an item that is defined, and allows no getter in its place', () => {
    const list = listWith([1], positive);
    Object.defineProperty(list, 1, { value: 2 });
    expect(pathsOf(() => Object.defineProperty(list, 0, { value: 0 }))).to.deep.equal([[0]]);
    expect(pathsOf(() => Object.defineProperty(list, 2, {}))).to.deep.equal([[2]]);
    expect(Reflect.defineProperty(list, 0, { get: () => 0 })).to.equal(false);
    expect(list).to.deep.equal([1, 2]);
  });

  it('cannot be changed once it is frozen', () => {
    const list = Object.freeze(listWith([1]));
    for (const change of [() => list.push(2), () => list.pop(), () => (list[0] = 2)])
      expectMisuse(change, /frozen/);
    expect(list.map(String)).to.deep.equal(['1']);
  });

  it('refuses a length that no array can have', () => {
    const list = listWith([1]);
    for (const length of [-1, 1.5, 'many'])
      expect(() => (list.length = length)).to.throw(RangeError);
  });

  describe('with a hole', () => {
    it('refuses it where the item layers refuse undefined', () => {
      const thing = holding([1, 2], typed(Number));
      const { list } = thing;
      expect(pathsOf(() => (list.length = 4))).to.deep.equal([[2]]);
      expect(pathsOf(() => (list[3] = 1))).to.deep.equal([[2]]);
      expect(pathsOf(() => delete list[0])).to.deep.equal([[0]]);
      expect(pathsOf(() => (thing.list = Array(1)))).to.deep.equal([[0]]);
      expect(thing.list).to.deep.equal([1, 2]);
    });

    it('fills it with what the item layers make of undefined', () => {
      const list = listWith(
        [1],
        convert(n => n ?? 0),
      );
      list.length = 2;
      list[3] = 4;
      delete list[0];
      expect(list).to.deep.equal([0, 0, 0, 4]);
    });

    it('removes the last item when that is deleted and no hole may stay', () => {
      const list = listWith([1, 2], typed(Number));
      delete list[1];
      expect(list).to.deep.equal([1]);
    });

    it("lets an item layer's own failure through", () => {
      const list = listWith(
        ['a'],
        convert(text => text.trim()),
      );
      expect(() => delete list[0]).to.throw(TypeError, 'trim');
      expect(list).to.deep.equal(['a']);
    });
  });

  describe('under a borrowed method', () => {
    it('checks and announces each single write', () => {
      const thing = holding([1], positive);
      const heard = hear(thing, 'list');
      expect(pathsOf(() => push.call(thing.list, 2, 3, 0))).to.deep.equal([[3]]);
      expect(thing.list).to.deep.equal([1, 2, 3]);
      expect(heard).to.have.length(2);
    });

    it('grows and shrinks, though no hole is allowed', () => {
      const list = listWith([1, 2], positive);
      unshift.call(list, 3, 4, 5);
      expect([pop.call(list), shift.call(list), splice.call(list, 0, 2)]).to.deep.equal([
        2,
        3,
        [4, 5],
      ]);
      expect(list).to.deep.equal([1]);
    });

    it('holds only checked items after a refusal half way', () => {
      const list = listWith([1], positive);
      expect(pathsOf(() => unshift.call(list, 0, 2, 3))).to.deep.equal([[0]]);
      expect([...new Set(list)]).to.deep.equal([1]);
    });
  });
});
