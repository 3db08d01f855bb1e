import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import {
  batch,
  cached,
  create,
  define,
  del,
  extend,
  field,
  masking,
  notify,
  observable,
  observe,
  validate,
} from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  isCollected,
  positive,
  thingWith,
} from '../../support/helpers.js';

const counter = () => {
  let runs = 0;
  return () => ++runs;
};

for (const kind of [cached, masking]) {
  describe(`${kind === cached ? 'cached' : 'masking'}`, () => {
    it('computes once per object and per installation, until del', () => {
      const shared = kind(counter());
      const Thing = classWith({ a: shared, b: shared });
      const [one, two] = [new Thing(), new Thing()];
      del(one, 'a');
      expect([one.a, one.b, two.a, one.a]).to.deep.equal([1, 2, 3, 1]);
      del(one, 'a');
      expect([one.a, one.b]).to.deep.equal([4, 2]);
    });

    for (const result of [undefined, null, 0, NaN]) {
      it(`keeps a result of ${result}`, () => {
        let runs = 0;
        const thing = thingWith({ x: kind(() => (runs++, result)) });
        expect([thing.x, thing.x, runs]).to.deep.equal([result, result, 1]);
      });
    }

    it('tries a getter that threw again', () => {
      const next = counter();
      const thing = thingWith({ x: kind(() => (next() === 1 ? expect.fail('first') : 'second')) });
      expect(() => thing.x).to.throw('first');
      expect(thing.x).to.equal('second');
    });

    it('shares a pending promise, and forgets it if it rejects', async () => {
      const next = counter();
      const thing = thingWith({
        x: kind(async () => (next() === 1 ? expect.fail('first') : 'second')),
      });
      const pending = thing.x;
      expect(thing.x).to.equal(pending);
      expect(await pending.catch(error => error.message)).to.equal('first');
      const retried = thing.x;
      expect(await retried).to.equal('second');
      expect(thing.x).to.equal(retried);
    });

    it('keeps a newer result when an older promise rejects', async () => {
      const next = counter();
      const thing = thingWith({
        x: kind(() => (next() === 1 ? Promise.reject(new Error('old')) : next())),
      });
      const old = thing.x;
      del(thing, 'x');
      const newer = thing.x;
      await old.catch(() => {});
      expect(thing.x).to.equal(newer);
    });

    it('changes nothing that keys, JSON, copies or deep equality show', () => {
      const Thing = classWith({ x: kind(() => 1) });
      const thing = new Thing();
      expect(thing.x).to.equal(1);
      expect([Reflect.ownKeys({ ...thing }), JSON.stringify(thing)]).to.deep.equal([[], '{}']);
      expect(thing).to.deep.equal(new Thing());
      expect(isDeepStrictEqual(thing, new Thing())).to.equal(true);
    });

    for (const lock of [Object.freeze, Object.seal]) {
      it(`works after Object.${lock.name}`, () => {
        const thing = lock(thingWith({ x: kind(counter()) }));
        expect([thing.x, thing.x]).to.deep.equal([1, 1]);
        del(thing, 'x');
        expect(thing.x).to.equal(2);
      });
    }

    it('is shared with a Proxy of the object', () => {
      const thing = thingWith({ x: kind(counter()) });
      expect([new Proxy(thing, {}).x, thing.x]).to.deep.equal([1, 1]);
    });

    it('reports a getter that reaches itself, by name', () => {
      const thing = thingWith({ a: kind(self => self.b), b: kind(self => self.a) });
      expectCode(() => thing.a, 'cycle', /Thing\.a reads itself/);
    });

    it('is per class when static', () => {
      const Base = define(class Base {}, { title: kind(self => [self.name]) });
      class Sub extends Base {}
      class Leaf extends Sub {}
      expect([Base.title, Sub.title, Leaf.title].flat()).to.deep.equal(['Base', 'Sub', 'Leaf']);
      expect(Base.title).to.equal(Base.title);
    });

    it('stores nothing when it is read on a prototype', () => {
      const Thing = classWith({ x: kind(counter()) });
      expect([Thing.prototype.x, Thing.prototype.x, new Thing().x]).to.deep.equal([1, 2, 3]);
    });

    it('runs once beneath a cached override that reads it through super, and del resets both', () => {
      const runs = [];
      const Base = classWith({ x: kind(() => (runs.push('base'), 1)) });
      class Sub extends Base {
        @cached get x() {
          runs.push('sub');
          return super.x + 1;
        }
      }
      const sub = new Sub();
      expect([sub.x, sub.x, sub.x, runs]).to.deep.equal([2, 2, 2, ['sub', 'base']]);
      del(sub, 'x');
      expect([sub.x, runs.length]).to.deep.equal([2, 4]);
    });

    it('never masks an override that reaches it through super or extend', () => {
      const Base = classWith({ x: kind(counter()) });
      class Native extends Base {
        get x() {
          return super.x * 10;
        }
      }
      class Extended extends Base {}
      extend(Extended.prototype, 'x', base => base.getter(self => base.get(self) * 10));
      const [a, b] = [new Native(), new Extended()];
      expect([a.x, a.x, b.x, b.x]).to.deep.equal([10, 10, 20, 20]);
    });

    it('is reset by what it depends on', () => {
      const thing = thingWith({
        n: field({ default: 1 }, observable),
        x: kind(self => self.n * 2, { dependsOn: ['n'] }),
      });
      expect(thing.x).to.equal(2);
      thing.n = 2;
      thing.n = 3;
      expect(thing.x).to.equal(6);
    });

    it('refuses bad arguments', () => {
      expectMisuse(() => kind(1), /needs/);
      expectMisuse(() => kind(() => 1, { dependsOn: 'x' }), /a list of names as dependsOn/);
    });
  });
}

describe('cached alone', () => {
  it('is read-only', () => {
    expectCode(
      () => (thingWith({ x: cached(() => 1) }).x = 2),
      'no-setter',
      /Thing\.x has no setter/,
    );
  });

  it('can be reset after the object has been frozen', () => {
    const thing = thingWith({ x: cached(counter()) });
    expect(thing.x).to.equal(1);
    del(Object.freeze(thing), 'x');
    expect(thing.x).to.equal(2);
  });

  it('can be the result of a layer, and del then resets both levels', () => {
    const thing = thingWith({ x: cached(counter()) });
    extend(thing, 'x', base => cached(self => [base.get(self)]));
    expect(thing.x).to.equal(thing.x);
    del(thing, 'x');
    expect(thing.x).to.deep.equal([2]);
  });
});

describe('masking alone', () => {
  it('becomes a non-enumerable, writable own property, which delete resets', () => {
    const thing = thingWith({ x: masking(counter()) });
    expect(thing.x).to.equal(1);
    expect(Object.getOwnPropertyDescriptor(thing, 'x')).to.deep.equal({
      value: 1,
      enumerable: false,
      writable: true,
      configurable: true,
    });
    delete thing.x;
    expect(thing.x).to.equal(2);
  });

  it('never runs the getter where a constructor assigns a known value', () => {
    class Known extends classWith({ x: masking(() => expect.fail('computed')) }) {
      constructor() {
        super();
        this.x = 7;
      }
    }
    expect([new Known().x, Object.keys(new Known())]).to.deep.equal([7, []]);
  });

  it('takes every write through layers above it', () => {
    const Thing = classWith({ x: masking(() => 1) });
    extend(Thing.prototype, 'x', positive);
    const thing = Object.assign(new Thing(), { x: 2 });
    expect(() => (thing.x = 0)).to.throw('must be positive');
    expect(thing.x).to.equal(2);
  });

  it('cannot be assigned on a frozen object', () => {
    expectCode(() => (Object.freeze(thingWith({ x: masking(() => 1) })).x = 2), 'readonly');
  });
});

describe('dependsOn', () => {
  let runs;
  const Box = classWith({
    label: cached(self => (runs++, `${self.area} m2`), { dependsOn: ['area'] }),
    area: cached(self => self.side ** 2, { dependsOn: ['side'] }),
    side: field({ default: 2 }, observable),
  });
  beforeEach(() => (runs = 0));

  it('follows chains of cached attributes, without recomputing', () => {
    const box = new Box();
    expect(box.label).to.equal('4 m2');
    box.side = 3;
    expect(runs).to.equal(1);
    expect(box.label).to.equal('9 m2');
  });

  it('resets on del and notify, and not on a write that changes nothing', () => {
    const box = new Box();
    const runsAfter = change => (box.label, change(), box.label, runs);
    expect(runsAfter(() => (box.side = 2))).to.equal(1);
    expect(runsAfter(() => del(box, 'area'))).to.equal(2);
    expect(runsAfter(() => notify(box, 'side'))).to.equal(3);
  });

  it('resets before any listener runs, and at once inside a batch', () => {
    const box = new Box();
    const seen = [];
    observe(box, 'side', () => seen.push(box.label));
    seen.push(box.label);
    box.side = 3;
    batch(() => {
      box.side = 4;
      seen.push(box.area);
    });
    expect(seen).to.deep.equal(['4 m2', '9 m2', 16, '16 m2']);
  });

  it('resets for a write through a Proxy, and for an initial value', () => {
    class Eager extends Box {
      first = this.area;
    }
    const box = create(Eager, { side: 3 });
    expect([box.first, box.area]).to.deep.equal([4, 9]);
    new Proxy(box, {}).side = 5;
    expect(box.area).to.equal(25);
  });

  it('resets an override that reads the dependent base', () => {
    class Double extends Box {
      @cached get area() {
        return super.area * 2;
      }
    }
    const box = new Double();
    expect(box.area).to.equal(8);
    box.side = 3;
    expect(box.area).to.equal(18);
  });

  it("resets a subclass's static when the field that it inherits changes", () => {
    const Base = define(class {}, {
      n: field({ default: 1 }, observable),
      x: cached(self => self.n, { dependsOn: ['n'] }),
    });
    class Sub extends Base {}
    expect(Sub.x).to.equal(1);
    Base.n = 2;
    expect(Sub.x).to.equal(2);
  });

  it('keeps no object alive', async () => {
    const ref = new WeakRef(new Box());
    expect(ref.deref().label).to.equal('4 m2');
    expect(await isCollected(ref)).to.equal(true);
  });

  it('refuses a name that is neither observable nor cached', () => {
    for (const name of ['plain', 'typo']) {
      const thing = thingWith({ plain: field(), x: cached(() => 1, { dependsOn: [name] }) });
      expectCode(
        () => thing.x,
        'not-observable',
        new RegExp(`${name} is neither observable nor cached.*Thing\\.x`),
      );
    }
  });

  for (const [when, prepare] of [
    ['nobody listens', () => {}],
    ['the object has a listener', thing => hear(thing, 'n')],
    ['another object has a listener', thing => hear(new thing.constructor(), 'n')],
    ['another object has a cache', thing => new thing.constructor().twice],
  ]) {
    it(`resets a cache that a validator first reads during the write, when ${when}`, () => {
      const thing = thingWith({
        n: field(
          { default: 0 },
          validate((n, self) => n < 3 || self.twice < 100),
          observable,
        ),
        twice: cached(self => self.n * 2, { dependsOn: ['n'] }),
      });
      prepare(thing);
      for (const n of [1, 2, 3]) thing.n = n;
      expect(thing.twice).to.equal(6);
    });
  }
});
