import { expect } from 'chai';
import {
  batch,
  cached,
  computed,
  define,
  del,
  effect,
  extend,
  field,
  listOf,
  masking,
  notify,
  observable,
  property,
  readonlyView,
  replace,
  untracked,
} from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

/** An object whose `result` counts its runs. */
function counted(get, options?, others = {}) {
  const thing = thingWith({
    a: field({ default: 1 }),
    b: field({ default: 2 }, observable),
    result: computed(self => (thing.runs++, get(self)), options),
    ...others,
  });
  return Object.assign(thing, { runs: 0 });
}

describe('computed', () => {
  it('runs at the first read, and once more after any number of changes', () => {
    const thing = counted(self => self.a + self.b);
    thing.a = 2;
    expect(thing.runs).to.equal(0);
    expect([thing.result, thing.result, thing.runs]).to.deep.equal([4, 4, 1]);
    thing.a = 3;
    thing.b = 4;
    expect([thing.runs, thing.result, thing.runs]).to.deep.equal([1, 7, 2]);
  });

  it('does not run for a change that was taken back, or for one of another object', () => {
    const thing = counted(self => self.a);
    thing.result;
    thing.a = 5;
    thing.a = 1;
    new thing.constructor().a = 9;
    expect([thing.result, thing.runs]).to.deep.equal([1, 1]);
  });

  it('depends only on what its last run read', () => {
    const thing = counted(self => (self.a > 0 ? self.b : 0));
    thing.result;
    thing.a = 0;
    thing.result;
    thing.b = 9;
    expect([thing.result, thing.runs]).to.deep.equal([0, 2]);
  });

  it('is fresh inside a batch', () => {
    const thing = counted(self => self.a * 2);
    hear(thing, 'result');
    expect(batch(() => ((thing.a = 4), thing.result))).to.equal(8);
    expect(thing.runs).to.equal(2);
  });

  it('keeps the old result where equals accepts the new one, and the change stops there', () => {
    const thing = counted(self => self.parity[0], undefined, {
      parity: computed(self => [self.a % 2], { equals: (x, y) => x[0] === y[0] }),
    });
    const [parity] = [thing.parity, thing.result];
    thing.a = 3;
    expect([thing.result, thing.runs, thing.parity === parity]).to.deep.equal([1, 1, true]);
    thing.a = 4;
    expect(thing.result).to.equal(0);
  });

  it('keeps an error until a source changes', () => {
    const thing = counted(self => (self.a === 1 ? expect.fail('one') : self.a));
    expect(thrownBy(() => thing.result)).to.equal(thrownBy(() => thing.result));
    thing.a = 2;
    expect([thing.result, thing.runs]).to.deep.equal([2, 2]);
  });

  it('reports a cycle, and recovers when it is broken', () => {
    const thing = counted(self => (self.a ? self.other : 7), undefined, {
      other: computed(self => self.result),
    });
    expectCode(() => thing.result, 'cycle', /Thing.result reads itself/);
    thing.a = 0;
    expect([thing.other, thing.result]).to.deep.equal([7, 7]);
    thing.a = 1;
    expectCode(() => thing.other, 'cycle');
  });

  it('is read-only with no setter, and runs its setter as a batch', () => {
    expect(() => (counted(() => 1).result = 2)).to.throw(/Thing.result has no setter/);
    const thing = counted(self => self.a + self.b, {
      set: (self, n) => void (self.a = self.b = n / 2),
    });
    const heard = hear(thing, 'result');
    thing.result = 10;
    expect(heard).to.deep.equal([[3, 10]]);
  });

  it('runs again after del', () => {
    let outside = 1;
    const thing = counted(() => outside);
    const heard = hear(thing, 'result');
    outside = 2;
    del(thing, 'result');
    expect(heard).to.deep.equal([[1, 2]]);
  });

  it('refuses bad options', () => {
    expectMisuse(() => computed(() => 1, { equals: 1 }), /equals/);
    expectMisuse(() => computed({ set() {} }), /set/);
  });

  it('adds no key to an object that is only written, and no visible one to one that is read', () => {
    const Thing = classWith({ a: field(), twice: computed(self => self.a * 2) });
    const [read, unread] = [1, 1].map(a => Object.assign(new Thing(), { a }));
    read.twice;
    expect(Reflect.ownKeys(unread)).to.have.length(1);
    expect(read).to.deep.equal(unread);
  });

  it('keeps nothing on a prototype', () => {
    const thing = counted(self => self.a);
    const prototype = Object.getPrototypeOf(thing);
    expect([prototype.result, prototype.result, thing.runs]).to.deep.equal([1, 1, 2]);
  });

  it('works on a frozen object that reads another', () => {
    const source = thingWith({ a: field({ default: 1 }) });
    const frozen = Object.freeze(thingWith({ a: computed(() => [source.a]) }));
    expect(frozen.a).to.equal(frozen.a);
    source.a = 2;
    expect(frozen.a).to.deep.equal([2]);
  });

  it('is fresh in a copy, an heir and a read-only view', () => {
    const thing = thingWith({ a: field({ default: 1 }), twice: computed(self => self.a * 2) });
    thing.twice;
    const clone = Object.create(
      Object.getPrototypeOf(thing),
      Object.getOwnPropertyDescriptors(thing),
    );
    const others = [
      replace(thing, { a: 2 }),
      Object.assign(clone, { a: 3 }),
      Object.assign(Object.create(thing), { a: 4 }),
      readonlyView(thing),
    ];
    expect(others.map(one => one.twice)).to.deep.equal([4, 6, 8, 2]);
    thing.a = 5;
    expect(others.map(one => one.twice)).to.deep.equal([4, 6, 8, 10]);
  });
});

describe('what computed sees', () => {
  it('includes a field that is unset, and one that is unset again', () => {
    const thing = counted(self => self.c, undefined, { c: field() });
    const heard = hear(thing, 'result');
    thing.c = 1;
    del(thing, 'c');
    expect(heard).to.deep.equal([
      [undefined, 1],
      [1, undefined],
    ]);
  });

  it('includes a factory that failed and then can succeed', () => {
    const thing = counted(self => self.c, undefined, {
      c: field({ factory: self => (self.a === 1 ? expect.fail('one') : self.a) }),
    });
    expect(() => thing.result).to.throw('one');
    thing.a = 2;
    expect(thing.result).to.equal(2);
  });

  it('includes a field that is unset again, and whose factory now fails', () => {
    const thing = counted(self => self.c, undefined, {
      c: field({ factory: () => expect.fail('none') }),
    });
    thing.c = 1;
    thing.result;
    del(thing, 'c');
    expect(() => thing.result).to.throw('none');
  });

  it('includes a change in place of a live collection', () => {
    const thing = counted(self => self.list.length, undefined, {
      list: field({ factory: () => [] }, listOf()),
    });
    const heard = hear(thing, 'result');
    thing.list.push('a', 'b');
    expect(heard).to.deep.equal([[0, 2]]);
  });

  it('includes an observable accessor over #private state, and its deleter', () => {
    class Box {
      #n = 1;
      static {
        define(this.prototype, {
          n: property({
            get: self => self.#n,
            set: (self, n) => void (self.#n = n),
            delete: self => void (self.#n = 0),
          }),
          twice: computed(self => self.n * 2),
        });
      }
    }
    extend(Box.prototype, 'n', observable);
    const box = new Box();
    const heard = hear(box, 'twice');
    box.n = 2;
    extend(box, 'n', base => ({ get: self => base.get(self) + 1 }));
    del(box, 'n');
    expect(heard).to.deep.equal([
      [2, 4],
      [4, 6],
      [6, 2],
    ]);
  });

  it('includes an observable accessor whose getter throws', () => {
    let n;
    const thing = counted(self => self.n, undefined, {
      n: property(
        () => n ?? expect.fail('none'),
        (_, value) => void (n = value),
      ),
    });
    extend(thing, 'n', observable);
    expect(() => thing.result).to.throw('none');
    thing.n = 1;
    expect(thing.result).to.equal(1);
  });

  it('includes a data property that has been made observable, also through an heir', () => {
    const settings = { n: 1 };
    extend(settings, 'n', observable);
    const heir = Object.create(settings);
    const thing = counted(() => heir.n);
    thing.result;
    settings.n = 2;
    expect(thing.result).to.equal(2);
    del(settings, 'n');
    expect(thing.result).to.equal(undefined);
  });

  it('includes notify and the reset of a cache', () => {
    let outside = 0;
    const thing = counted(self => self.b.length + self.c, undefined, { c: cached(() => outside) });
    thing.b = [];
    const heard = hear(thing, 'result');
    thing.b.push('a');
    notify(thing, 'b');
    outside = 10;
    del(thing, 'c');
    expect(heard).to.deep.equal([
      [0, 1],
      [1, 11],
    ]);
  });

  it('leaves out ordinary properties, masks and untracked reads', () => {
    const thing = counted(self => [self.plain, self.mask, untracked(() => self.a)], undefined, {
      mask: masking(() => 1),
    });
    Object.assign(thing, { plain: 1, mask: 1 }).result;
    Object.assign(thing, { plain: 2, mask: 2, a: 2 });
    expect(thing.result).to.deep.equal([1, 1, 1]);
  });
});

describe('computed and inheritance', () => {
  it('an override reads its base through super, and each body runs once', () => {
    const runs = [];
    const Base = classWith({
      a: field({ default: 1 }),
      total: computed(self => (runs.push('base'), self.a)),
    });
    class Taxed extends Base {
      get total() {
        return super.total * 2;
      }
    }
    const Sub = classWith(
      {
        total: computed(
          self => (runs.push('sub'), Reflect.get(Taxed.prototype, 'total', self) + 1),
        ),
      },
      Taxed,
    );
    const sub = new Sub();
    const heard = hear(sub, 'total');
    sub.a = 2;
    expect(heard).to.deep.equal([[3, 5]]);
    expect(runs.sort()).to.deep.equal(['base', 'base', 'sub', 'sub']);
  });

  it('a static one has a result per class, and follows a field that is inherited', () => {
    class Base {}
    define(Base, { n: field({ default: 1 }), label: computed(self => self.name + self.n) });
    class Sub extends Base {}
    const seen = [];
    effect(() => void seen.push(Sub.label));
    Base.n = 2;
    Sub.n = 3;
    Base.n = 4;
    del(Sub, 'n');
    expect(seen).to.deep.equal(['Sub1', 'Sub2', 'Sub3', 'Sub4']);
    expect(Base.label).to.equal('Base4');
  });

  it('is fresh after a source is extended, and after the undo', () => {
    const thing = counted(self => self.a);
    thing.result;
    const undo = extend(Object.getPrototypeOf(thing), 'a', base => ({
      get: self => base.get(self) + 10,
    }));
    expect(thing.result).to.equal(11);
    undo();
    expect(thing.result).to.equal(1);
  });

  it('is fresh after a data property that it read is given back by the undo', () => {
    const settings = { n: 1 };
    const undo = extend(settings, 'n', base => ({ get: self => base.get(self) + 10 }));
    const thing = counted(() => settings.n);
    expect(thing.result).to.equal(11);
    undo();
    expect(thing.result).to.equal(1);
  });

  it('is fresh after a layer is put over a source that is not a field', () => {
    const thing = counted(self => self.n, undefined, {
      n: property(
        () => 1,
        () => {},
      ),
    });
    extend(thing, 'n', observable);
    thing.result;
    extend(thing, 'n', () => ({ get: () => 2 }));
    expect(thing.result).to.equal(2);
  });
});
