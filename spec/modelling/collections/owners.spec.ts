import { expect } from 'chai';
import {
  computed,
  define,
  del,
  extend,
  extended,
  field,
  listOf,
  mapOf,
  model,
  observable,
  replace,
  setOf,
  validate,
} from 'descry';
import { classWith, expectCode, hear, isCollected, positive } from '../../support/helpers.js';

const Thing = classWith({
  list: field({ factory: () => [1] }, observable, listOf(positive)),
  set: field({ factory: () => [1] }, observable, setOf(positive)),
  map: field({ factory: () => ({ a: [1] }) }, observable, mapOf(listOf(positive))),
});
const contentOf = ({ list, set, map }) => [...list, ...set, ...map.get('a')];
const changesOf = ({ list, set, map }, n) => [
  () => list.push(n),
  () => set.add(n),
  () => map.get('a').push(n),
];
const addTo = (thing, n) => changesOf(thing, n).forEach(change => change());

describe('the owner of a live collection', () => {
  it('shares it with no other object, by a default or by assignment', () => {
    const [one, other, third] = [new Thing(), new Thing(), new Thing()];
    Object.assign(other, { list: one.list, set: one.set, map: one.map });
    addTo(one, 2);
    expect([contentOf(other), contentOf(third)]).to.deep.equal([
      [1, 1, 1],
      [1, 1, 1],
    ]);
  });

  it('keeps it, unheard, when it is assigned to itself', () => {
    const thing = new Thing();
    const { list } = thing;
    const heard = hear(thing, 'list');
    thing.list = list;
    expect(thing.list).to.equal(list);
    expect(heard).to.deep.equal([]);
  });

  it('is not reached by one that has been replaced or deleted, which takes anything', () => {
    const thing = new Thing();
    const old = { list: thing.list, set: thing.set, map: thing.map };
    Object.assign(thing, { list: [5], map: { a: [5] } });
    del(thing, 'set');
    const heard = hear(thing, ['list', 'set', 'map']);
    addTo(old, 0);
    old.map.set(1, 'any');
    expect(contentOf(old)).to.deep.equal([1, 0, 1, 0, 1, 0]);
    expect([contentOf(thing), heard]).to.deep.equal([[5, 1, 5], []]);
    expect(() => (thing.list = old.list)).to.throw('Thing.list.1 must be positive');
  });

  it('gives a copy by replace live collections of its own, to any depth', () => {
    const thing = new Thing();
    const copy = replace(thing);
    const heard = [thing, copy].map(one => hear(one, ['list', 'set', 'map']));
    addTo(copy, 2);
    for (const change of changesOf(copy, 0)) expect(change).to.throw('must be positive');
    expect([contentOf(thing), contentOf(copy)]).to.deep.equal([
      [1, 1, 1],
      [1, 2, 1, 2, 1, 2],
    ]);
    expect(heard.map(changes => changes.length)).to.deep.equal([0, 3]);
  });

  it('refuses a change in place once it is frozen, though its copy does not', () => {
    const [read, unread] = [new Thing(), new Thing()];
    contentOf(read);
    for (const thing of [read, unread].map(Object.freeze)) {
      for (const change of changesOf(thing, 2)) expectCode(change, 'readonly', /frozen/);
      expect(replace(thing).list.push(2)).to.equal(2);
      expect(contentOf(thing)).to.deep.equal([1, 1, 1]);
    }
  });

  it('is collected, though the class lives on', async () => {
    const ref = (() => {
      const thing = new Thing();
      addTo(thing, 2);
      return new WeakRef(thing);
    })();
    expect(await isCollected(ref)).to.equal(true);
  });

  it('may keep it in a #private accessor', () => {
    class Stack {
      @field(validate(all => all.length <= 1, 'is full'), listOf(positive)) accessor #items = [];
      @computed get size() {
        return this.#items.length;
      }
      push(n) {
        this.#items.push(n);
      }
    }
    const stack = new Stack();
    const heard = hear(stack, 'size');
    expect(() => stack.push(0)).to.throw('Stack.#items.0 must be positive');
    stack.push(1);
    expect(() => stack.push(2)).to.throw('Stack.#items is full');
    expect(heard).to.deep.equal([[0, 1]]);
  });

  it('may keep it behind a hand-written accessor', () => {
    class Box {
      #items;
      get items() {
        return this.#items;
      }
      set items(items) {
        this.#items = items;
      }
    }
    extend(Box.prototype, 'items', observable, listOf(positive));
    const box = new Box();
    box.items = [1];
    const heard = hear(box, 'items');
    box.items.push(2);
    expect(() => box.items.push(0)).to.throw('Box.items.2 must be positive');
    expect(heard).to.have.length(1);
  });

  it('may be a class, whose subclasses share it until they assign their own', () => {
    class Base {
      @field(observable, listOf(positive)) static accessor sizes = [1];
    }
    class Sub extends Base {}
    const heard = hear(Base, 'sizes');
    Sub.sizes.push(2);
    Sub.sizes = Base.sizes;
    Sub.sizes.push(3);
    expect(() => Sub.sizes.push(0)).to.throw('Sub.sizes.3 must be positive');
    expect([Base.sizes, Sub.sizes]).to.deep.equal([
      [1, 2],
      [1, 2, 3],
    ]);
    expect(heard).to.have.length(1);
  });

  it('may change it in its constructor, and extend it in a subclass', () => {
    @model
    class Base {
      @field(listOf(positive)) accessor sizes = [1];
      constructor() {
        this.sizes.push(2);
      }
    }
    @model
    class Sub extends Base {
      @extended(validate(all => all.length <= 2, 'is full')) override accessor sizes = [3, 4];
    }
    expect([new Base().sizes, new Sub().sizes]).to.deep.equal([
      [1, 2],
      [3, 4],
    ]);
    expect(() => new Sub().sizes.push(5)).to.throw('Sub.sizes is full');
  });

  it('may hide it behind an override that calls super', () => {
    class Sub extends Thing {
      get list() {
        return super.list;
      }
    }
    const sub = new Sub();
    sub.list.push(2);
    expect(() => sub.list.push(0)).to.throw('Sub.list.2 must be positive');
  });

  it('may be a plain object', () => {
    const thing = {};
    define(thing, { list: field({ factory: () => [] }, listOf(positive)) });
    expect(() => thing.list.push(0)).to.throw('list.0 must be positive');
  });
});
