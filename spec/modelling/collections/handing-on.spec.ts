import { expect } from 'chai';
import {
  cached,
  computed,
  effect,
  field,
  link,
  listOf,
  mapOf,
  observable,
  observe,
  setOf,
} from 'descry';
import { classWith, expectCode, hear, thingWith } from '../../support/helpers.js';

const list = () => field({ factory: () => [3, 1] }, listOf(), observable);

describe('a computed that returns a live list', () => {
  const Thing = classWith({
    list: list(),
    other: field({ default: 0 }),
    all: computed(self => (self.other, self.list)),
    size: cached(self => self.all.length, { dependsOn: ['all'] }),
    sorted: computed(self => self.list.sort()),
  });

  it('passes a change in place on to caches, effects and listeners', () => {
    const thing = new Thing();
    let runs = 0;
    effect(() => (runs++, thing.all));
    const heard = hear(thing, 'all');
    expect(thing.size).to.equal(2);
    thing.other = 1;
    thing.list.push(9);
    expect([thing.size, runs, heard.length]).to.deep.equal([3, 2, 1]);
  });

  it('lets an effect push through it with no dependency', () => {
    const thing = new Thing();
    effect(() => void thing.all.push(0));
    expect(thing.list).to.deep.equal([3, 1, 0]);
  });

  it('depends on a list that it sorts in place', () => {
    const thing = new Thing();
    expect(thing.sorted).to.deep.equal([1, 3]);
    thing.list.push(0);
    expect(thing.sorted).to.deep.equal([0, 1, 3]);
  });
});

describe('a link between live collections', () => {
  for (const [layer, start, add] of [
    [listOf(listOf()), [[1]], (rows, n) => rows[0].push(n)],
    [setOf(), [1], (set, n) => set.add(n)],
    [mapOf(), { a: 1 }, (map, n) => map.set(`k${n}`, n)],
  ]) {
    it(`leaves the writer its own, which began as ${JSON.stringify(start)}`, () => {
      const Thing = classWith({ x: field({ factory: () => start }, layer, observable) });
      const [a, b] = [new Thing(), new Thing()];
      link([a, 'x'], [b, 'x']);
      const [mine, heard] = [a.x, hear(a, 'x')];
      add(mine, 2);
      add(mine, 3);
      expect(a.x).to.equal(mine).and.deep.equal(b.x);
      expect(heard).to.have.length(2);
    });
  }
});

describe('observe on a cache with no sources', () => {
  it('names the cures that fit', () => {
    const thing = thingWith({ x: cached(() => 1) });
    expectCode(
      () => observe(thing, 'x', () => {}),
      'not-observable',
      /computed, give it dependsOn/,
    );
  });
});
