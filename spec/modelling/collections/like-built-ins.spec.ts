import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  computed,
  create,
  effect,
  field,
  listOf,
  mapOf,
  nested,
  nullable,
  observable,
  setOf,
} from 'descry';
import cloneDeep from 'lodash/cloneDeep.js';
import cloneDeepWith from 'lodash/cloneDeepWith.js';
import { classWith, expectCode, hear, positive } from '../../support/helpers.js';

describe('a computed that looks at a live list', () => {
  it("follows what a sort's comparator reads", () => {
    const Table = classWith({
      rows: field(listOf()),
      direction: field({ default: 1 }),
      sorted: computed(self => self.rows.sort((a, b) => (a - b) * self.direction).join()),
    });
    const table = create(Table, { rows: [3, 1, 2] });
    expect(table.sorted).to.equal('1,2,3');
    table.direction = -1;
    expect(table.sorted).to.equal('3,2,1');
  });

  it('follows the text by which a sort with no comparator orders', () => {
    const Row = classWith(
      { name: field() },
      class {
        toString() {
          return this.name;
        }
      },
    );
    const Table = classWith({
      rows: field(listOf(nested(Row))),
      first: computed(self => self.rows.sort()[0]),
    });
    const table = create(Table, { rows: ['b', 'a', 'c', 'c'].map(name => ({ name })) });
    table.first.name = 'z';
    expect(table.first.name).to.equal('b');
    expect(() => effect(() => void table.rows.sort('up'))).to.throw(TypeError);
  });

  it('follows hasOwnProperty', () => {
    const table = create(classWith({ rows: field(listOf()) }), { rows: [] });
    const { rows } = table;
    const seen = [];
    effect(() => void seen.push(Object.hasOwn(rows, 0)));
    rows.push(1);
    expect(seen).to.deep.equal([false, true]);
  });

  it("is named by the list's class and attribute if it never settles", () => {
    const Table = classWith({
      rows: field(listOf()),
      up: computed(self => self.rows.sort((a, b) => a - b)),
      down: computed(self => self.rows.sort((a, b) => b - a)),
    });
    const table = create(Table, { rows: [3, 1, 2] });
    expectCode(
      () => effect(() => void [table.up.join(), table.down.join()]),
      'cycle',
      /^Thing\.rows never/,
    );
  });
});

describe('an iterator of a live Set or Map', () => {
  const Stock = classWith({ map: field(mapOf()), set: field(setOf()) });
  const { map, set } = create(Stock, { map: { a: 1, b: 2, c: 3 }, set: ['a', 'b', 'c'] });

  /** What can be seen of an iterator, at its start, after one item and at its end. */
  function traceOf(iterator) {
    const start = inspect(iterator);
    const [first] = iterator;
    return [
      String(iterator),
      start,
      first,
      inspect(iterator),
      [...iterator],
      inspect(iterator),
      iterator.next(),
    ];
  }

  for (const kind of ['keys', 'values', 'entries']) {
    it(`goes on after destructuring, and is logged, as the built-in ${kind}() is`, () => {
      expect(traceOf(map[kind]())).to.deep.equal(traceOf(new Map(map)[kind]()));
      expect(traceOf(set[kind]())).to.deep.equal(traceOf(new Set(set)[kind]()));
    });
  }
});

describe("a copy by lodash's cloneDeep", () => {
  const Cart = classWith({
    list: field(observable, listOf(positive)),
    set: field(setOf(positive)),
    map: field(mapOf(nullable(listOf(positive)))),
    size: computed(({ list, set, map }) => list.length + set.size + map.get('a').length),
  });
  const cart = create(Cart, { list: [1], set: [1], map: { a: [1], b: null } });
  const changesOf = (one, n) => [
    () => one.list.push(n),
    () => one.set.add(n),
    () => one.map.get('a').push(n),
  ];

  it('has collections of its own that are checked, tracked and heard', () => {
    const copy = cloneDeep(cart);
    const heard = hear(copy, 'list');
    expect(copy.size).to.equal(3);
    for (const change of changesOf(copy, 0)) expect(change).to.throw('must be positive');
    expect(changesOf(copy, 2).map(change => (change(), copy.size))).to.deep.equal([4, 5, 6]);
    expect([heard.length, cart.size]).to.deep.equal([1, 3]);
  });

  it('keeps an inner collection that is live already', () => {
    const copy = cloneDeepWith(cart, value => (value === cart.map.get('a') ? value : undefined));
    expect(copy.map.get('a')).to.equal(cart.map.get('a'));
  });

  it('equals the original, and can be read once it is frozen', () => {
    expect(cloneDeep(cart)).to.deep.equal(cart);
    expect(Object.freeze(cloneDeep(cart)).size).to.equal(3);
  });
});
