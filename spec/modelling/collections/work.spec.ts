// How much a call does, by counting and not by timing.

import { expect } from 'chai';
import { field, listOf, mapOf, observable, setOf, validate } from 'descry';
import { hear, thingWith } from '../../support/helpers.js';

const numbers = length => Array.from({ length }, (_, i) => i);

/** How many traps of any Proxy `use` sets off, on a live array of this length. */
function trapsIn(use, length) {
  const { Proxy: RealProxy } = globalThis;
  const thing = thingWith({ list: field(listOf()) });
  let count = 0;
  const counting = { get: (handler, trap) => (count++, handler[trap]?.bind(handler)) };
  globalThis.Proxy = new RealProxy(RealProxy, {
    construct: (_, [target, handler]) => new RealProxy(target, new RealProxy(handler, counting)),
  });
  try {
    thing.list = numbers(length);
  } finally {
    globalThis.Proxy = RealProxy;
  }
  count = 0;
  use(thing.list);
  return count;
}

describe('the work of a live collection', () => {
  it('takes no trap per item, in any method of an array', () => {
    const argumentsOf = name =>
      /^(every|some|filter|find.*|flatMap|forEach|map|reduce.*|sort|toSorted)$/.test(name)
        ? [() => name === 'every']
        : name === 'toLocaleString'
          ? []
          : [1];
    const names = Object.getOwnPropertyNames(Array.prototype).filter(
      name => name !== 'length' && name !== 'constructor',
    );
    const uses = names.map(name => [name, list => list[name](...argumentsOf(name))]);
    for (const [name, use] of [...uses, ['spread', list => [...list]]])
      expect(trapsIn(use, 200), name).to.equal(trapsIn(use, 5)).and.be.above(0);
  });

  it('checks the new item alone, and none for a removal', () => {
    const checked = [];
    const noted = validate(n => checked.push(n) > 0);
    const thing = thingWith({
      list: field({ factory: () => numbers(100) }, observable, listOf(noted)),
      set: field({ factory: () => numbers(100) }, setOf(noted)),
      map: field({ factory: () => ({ a: numbers(100), b: numbers(100) }) }, mapOf(listOf(noted))),
    });
    const { list, set, map } = thing;
    hear(thing, 'list');
    checked.length = 0;
    list.push('list');
    list.pop();
    set.add('set').delete(0);
    map.get('a').push('map');
    map.delete('b');
    expect(checked).to.deep.equal(['list', 'set', 'map']);
  });

  it('does not look at the other items of an array in push and pop', () => {
    let looks = 0;
    const item = new Proxy({}, { get: () => void looks++ });
    const { list } = thingWith({ list: field({ factory: () => [item, item] }, listOf()) });
    looks = 0;
    list.push(1);
    expect([list.pop(), looks]).to.deep.equal([1, 0]);
  });
});
