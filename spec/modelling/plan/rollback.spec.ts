import { expect } from 'chai';
import {
  assign,
  batch,
  cached,
  compose,
  computed,
  convert,
  create,
  define,
  del,
  effect,
  extend,
  field,
  invariant,
  masking,
  notify,
  observable,
  observe,
  property,
  toObject,
  ValidationError,
} from 'descry';
import { classWith, hear, positive, thingWith } from '../../support/helpers.js';

const Door = classWith({
  act: field(() => ({ set: (self, fn) => void fn(self) })),
  isRefused: field({ default: false }),
});
invariant(Door.prototype, ['isRefused'], door => !door.isRefused, 'is refused');

/** Runs `act` inside a change of `door` that is then refused. */
function refused(act, door = new Door()) {
  expect(() => assign(door, { act, isRefused: true })).to.throw(ValidationError, 'is refused');
}

const KINDS = {
  computed: get => computed(get),
  cached: get => cached(get, { dependsOn: ['n'] }),
  masking: get => masking(get, { dependsOn: ['n'] }),
};
const n = field({ default: 1 }, observable);

describe('a rollback', () => {
  it('puts back the fields of another object, whether or not they had been read', () => {
    const Engine = classWith({ n, parts: field({ factory: () => 'none' }) });
    const engines = [new Engine(), new Engine()];
    toObject(engines[1]);
    for (const engine of engines) refused(() => Object.assign(engine, { n: 9, parts: 'all' }));
    expect(engines.map(engine => ({ ...toObject(engine) }))).to.deep.equal([
      { n: 1, parts: 'none' },
      { n: 1, parts: 'none' },
    ]);
  });

  it('puts back a value that was deleted, although its default has been read since', () => {
    for (const start of [{ default: 1 }, { factory: () => 1 }]) {
      const door = new (classWith({ n: field(start, positive) }, Door))();
      door.n = 5;
      refused(() => (del(door, 'n'), door.n), door);
      expect(door.n).to.equal(5);
    }
  });

  it('tells a deleted value from an equal one that a factory made in its place', () => {
    const Thing = classWith({ n, copy: field({ factory: self => self.n }) });
    const [stored, unset] = [Object.assign(new Thing(), { copy: 5 }), new Thing()];
    for (const thing of [stored, unset]) {
      refused(() => [(thing.n = 5), thing.copy, del(thing, 'copy'), thing.copy]);
    }
    expect([stored.copy, unset.copy]).to.deep.equal([5, 1]);
  });

  it('spares an object that create has made, whose fields a computed value has read', () => {
    const Part = classWith({ n: field(), twice: computed(self => self.n * 2) });
    expect(create(Part, { n: 1 }).twice).to.equal(2);
    let made;
    const Thing = classWith({
      n: field(
        convert(n => ((made = create(Part, { n: 3 })), n)),
        positive,
      ),
    });
    expect(() => assign(new Thing(), { n: 0 })).to.throw('must be positive');
    expect(made.n).to.equal(3);
  });

  it('leaves an object that inherits from another with its own value, or with none', () => {
    const base = assign(thingWith({ a: field(), b: field(positive) }), { a: 1 });
    const [without, withOwn] = [Object.create(base), assign(Object.create(base), { a: 2 })];
    for (const one of [without, withOwn])
      expect(() => assign(one, { a: 9, b: 0 })).to.throw('must be positive');
    base.a = 3;
    expect([without.a, withOwn.a]).to.deep.equal([3, 2]);
  });

  it('puts back a field of an object that has no prototype', () => {
    const bare = define(Object.create(null), { a: field(), b: field(positive) });
    bare.a = 1;
    expect(() => assign(bare, { a: 2, b: 0 })).to.throw('must be positive');
    expect(bare.a).to.equal(1);
  });

  it('puts back what an inner assign has done, and spares an object that create has made', () => {
    const thing = thingWith({ n });
    let made;
    refused(() => {
      assign(thing, { n: 2 });
      made = create(thing.constructor, { n: 3 });
    });
    expect([thing.n, made.n]).to.deep.equal([1, 3]);
  });

  it('tells nobody of what it has put back', () => {
    const stats = { n: 1 };
    extend(stats, 'n', observable);
    const thing = thingWith({ n, sum: computed(self => self.n + stats.n) });
    const heard = [hear(stats, 'n'), hear(thing, 'n'), hear(thing, 'sum'), []];
    effect(() => heard[3].push(thing.sum));
    refused(() => (stats.n++, thing.n++, thing.sum));
    expect([stats.n, ...heard]).to.deep.equal([1, [], [], [], [2]]);
  });

  it('leaves the earlier changes of the batch as they were', () => {
    const thing = thingWith({ n });
    const heard = [];
    observe(thing, 'n', ({ type, value }) => heard.push([type, value]));
    batch(() => {
      thing.n = 2;
      refused(() => del(thing, 'n'));
    });
    expect(heard).to.deep.equal([['set', 2]]);
  });

  it('announces what it cannot put back', () => {
    let hidden = 1;
    const thing = thingWith({
      list: field({ factory: () => [] }, observable),
      n: property(
        () => hidden,
        (_, value) => void (hidden = value),
      ),
      twice: computed(self => self.n * 2),
    });
    extend(thing, 'n', observable);
    const heard = [hear(thing, 'n'), hear(thing, 'twice'), hear(thing, 'list')];
    refused(() => (thing.n++, thing.list.push(1), notify(thing, 'list')));
    expect(heard).to.deep.equal([[[1, 2]], [[2, 4]], [[[1], [1]]]]);
  });

  it('does not bring back a cache that a hand-written setter has reset', () => {
    let radius = 1;
    const circle = new (classWith({ area: cached(() => radius ** 2) }, Door))();
    circle.area;
    refused(() => ((radius = 5), del(circle, 'area')), circle);
    expect(circle.area).to.equal(25);
  });

  it('does not make twice what another object made lazily', () => {
    let made = 0;
    const make = self => (self.n, ++made);
    const app = thingWith({
      n,
      a: cached(make),
      b: field({ factory: make }),
      c: masking(make),
      d: computed(make),
    });
    for (let i = 0; i < 3; i++) refused(() => [app.a, app.b, app.c, app.d]);
    expect(made).to.equal(4);
  });

  it('drops a lazy value that was made from what it has put back', () => {
    const make = self => self.twice;
    const thing = thingWith({
      n,
      twice: computed(self => self.n * 2),
      a: cached(make),
      b: field({ factory: make }),
      c: masking(make),
    });
    refused(() => [thing.n++, thing.a, thing.b, thing.c]);
    expect([thing.a, thing.b, thing.c]).to.deep.equal([2, 2, 2]);
  });

  it('drops a lazy value that was made from a derived value which was up to date', () => {
    const thing = thingWith({
      n,
      twice: computed(self => self.n * 2),
      lazy: cached(self => self.twice),
    });
    batch(() => {
      refused(() => (thing.n++, thing.twice, thing.lazy));
    });
    expect(thing.lazy).to.equal(2);
  });

  it('drops a lazy value that was made from a field whose own factory fails', () => {
    const thing = thingWith({
      n: field({ factory: () => expect.fail('none') }),
      lazy: cached(self => self.n),
    });
    refused(() => ((thing.n = 2), thing.lazy));
    expect(() => thing.lazy).to.throw('none');
  });

  it('does not bring back a result that was out of date when its mask was assigned', () => {
    const thing = thingWith({ n, follows: KINDS.masking(self => self.n) });
    thing.follows;
    thing.n = 2;
    refused(() => (thing.follows = 5));
    expect(thing.follows).to.equal(2);
  });

  it('does not bring back a result whose source changed before its mask was assigned', () => {
    const thing = thingWith({ n, follows: KINDS.masking(self => self.n) });
    thing.follows;
    refused(() => ((thing.n = 2), (thing.follows = 5)));
    expect(thing.follows).to.equal(1);
  });

  it('leaves the listeners of a derived attribute knowing its value, after a write or notify of it', () => {
    const set = (self, value) => void (self.n = value);
    const thing = thingWith({
      n,
      same: compose(
        computed(self => self.n, { set }),
        observable,
      ),
    });
    const heard = hear(thing, 'same');
    batch(() => {
      thing.n = 2;
      refused(() => (thing.same = 5));
    });
    refused(() => (thing.n++, notify(thing, 'same')));
    thing.n = 7;
    expect([heard[0], heard.at(-1)]).to.deep.equal([
      [1, 2],
      [2, 7],
    ]);
  });

  it('leaves a listener that subscribed meanwhile knowing the true value', () => {
    const thing = thingWith({ n, twice: computed(self => self.n * 2) });
    let heard;
    refused(() => {
      thing.n = 2;
      heard = hear(thing, 'twice');
    });
    expect(heard).to.deep.equal([[4, 2]]);
  });

  it('leaves an effect that was made meanwhile on the true value', () => {
    const thing = thingWith({ n });
    const seen = [];
    refused(() => (thing.n++, effect(() => seen.push(thing.n))));
    expect(seen).to.deep.equal([2, 1]);
  });

  it('puts back a mask that was deleted, although the getter has run since', () => {
    const door = new (classWith({ title: masking(() => 'Untitled') }, Door))();
    door.title = 'Hamlet';
    refused(() => (del(door, 'title'), door.title), door);
    expect(door.title).to.equal('Hamlet');
  });

  it('takes back an assignment to a mask', () => {
    const thing = thingWith({
      n,
      plain: masking(() => 1),
      follows: masking(self => self.n, { dependsOn: ['n'] }),
    });
    thing.follows;
    refused(() => (thing.plain = thing.follows = 5));
    expect([thing.plain, thing.follows]).to.deep.equal([1, 1]);
  });

  for (const [kind, derive] of Object.entries(KINDS)) {
    it(`gives ${kind} back the very result that it had`, () => {
      const thing = thingWith({ n, list: derive(self => [self.n]) });
      const { list } = thing;
      const heard = hear(thing, 'list');
      refused(() => (thing.n++, thing.list, thing.n++, thing.list));
      expect(thing.list).to.equal(list);
      thing.n = 5;
      expect(heard).to.deep.equal([[[1], [5]]]);
    });
  }
});
