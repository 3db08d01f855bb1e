import { expect } from 'chai';
import { cached, define, del, extend, field, masking, observable } from 'descry';
import { thingWith } from '../../support/helpers.js';

describe('dependsOn', () => {
  it('runs no factory that the getter did not need', () => {
    let runs = 0;
    const thing = thingWith({
      on: field({ default: false }, observable),
      id: field({ factory: () => ++runs }, observable),
      shown: cached(self => self.on && self.id, { dependsOn: ['on', 'id'] }),
    });
    expect([thing.shown, runs]).to.deep.equal([false, 0]);
    thing.on = true;
    expect([thing.shown, runs]).to.deep.equal([1, 1]);
  });

  it("follows a getter that gives copies by its own object's writes", () => {
    class Bag {
      #items = [1];
      get items() {
        return [...this.#items];
      }
      set items(items) {
        this.#items = items;
      }
    }
    extend(Bag.prototype, 'items', observable);
    define(Bag.prototype, { summary: cached(self => self.items, { dependsOn: ['items'] }) });
    const bag = new Bag();
    const { summary } = bag;
    new Bag().items = [2];
    expect(bag.summary).to.equal(summary);
    bag.items = [3];
    expect(bag.summary).to.deep.equal([3]);
  });

  it('drops a value that was assigned to a mask after a reset', () => {
    const thing = thingWith({
      n: field({ default: 1 }, observable),
      twice: masking(self => self.n * 2, { dependsOn: ['n'] }),
    });
    expect(thing.twice).to.equal(2);
    del(thing, 'twice');
    thing.twice = 7;
    thing.n = 2;
    expect(thing.twice).to.equal(4);
  });
});
