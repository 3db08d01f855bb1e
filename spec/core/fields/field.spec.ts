import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { compose, convert, define, del, extend, field, validate } from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  positive,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

describe('field', () => {
  const Point = classWith({ x: field(), y: field({ default: 1 }, positive) });
  const point = values => Object.assign(new Point(), values);

  it('reads as its default, else undefined, until it is set and after del', () => {
    const p = point({ x: 2, y: 3 });
    expect([p.x, p.y]).to.deep.equal([2, 3]);
    for (const name of ['x', 'y', 'y']) del(p, name);
    expect([p.x, p.y]).to.deep.equal([undefined, 1]);
  });

  it('stores undefined over a default', () => {
    expect(Object.assign(thingWith({ x: field({ default: 1 }) }), { x: undefined }).x).to.equal(
      undefined,
    );
  });

  it('works behind a Proxy', () => {
    const p = point({ x: 1 });
    const proxy = new Proxy(p, {});
    proxy.x += 1;
    expect([p.x, p.y, proxy.y]).to.deep.equal([2, 1, 1]);
  });

  it("passes on the error of a Proxy's trap", () => {
    const error = new Error('trap');
    const set = (target, key, value, self) => {
      if (typeof key === 'symbol') throw error;
      return Reflect.set(target, key, value, self);
    };
    expect(thrownBy(() => (new Proxy(point(), { set }).x = 1))).to.equal(error);
  });

  it("lets chai's and Node's deep equality tell instances apart by their values", () => {
    expect(point({ x: 1 }))
      .to.deep.equal(point({ x: 1 }))
      .and.not.deep.equal(point({ x: 2 }));
    expect(isDeepStrictEqual(point({ x: 1 }), point({ x: 1 }))).to.equal(true);
    expect(isDeepStrictEqual(point({ x: 1 }), point({ x: 2 }))).to.equal(false);
  });

  it('makes no difference to deep equality when a default is read', () => {
    const read = point();
    expect(read.y).to.equal(1);
    expect(read).to.deep.equal(point());
  });

  it('shows its key neither in Object.keys nor in JSON, and structuredClone drops it', () => {
    const p = point({ x: 1 });
    expect([Object.keys(p), JSON.stringify(p), structuredClone(p)]).to.deep.equal([[], '{}', {}]);
  });

  it('gives independent shallow copies, which Object.assign makes past the layers', () => {
    let writes = 0;
    const Thing = classWith({ x: field(validate(() => ++writes)) });
    const original = Object.assign(new Thing(), { x: 1 });
    const copy = Object.assign(new Thing(), original);
    expect([copy.x, writes]).to.deep.equal([1, 1]);
    copy.x = 2;
    expect(original.x).to.equal(1);
  });

  it('refuses changes to a frozen instance, and a first value on a sealed one', () => {
    const frozen = Object.freeze(point({ x: 1 }));
    for (const change of [() => (frozen.x = 2), () => (frozen.y = 2), () => del(frozen, 'x')]) {
      expectCode(change, 'readonly', /Thing\.[xy] cannot be changed: the object is frozen/);
    }
    expect([frozen.x, frozen.y]).to.deep.equal([1, 1]);
    const sealed = Object.seal(point({ x: 1 }));
    sealed.x = 2;
    expectCode(() => (sealed.y = 2), 'readonly', /sealed/);
  });

  it("lets a base's constructor read and write a field that a subclass redeclares", () => {
    class Base {
      constructor() {
        this.x = 5;
        this.seen = this.x;
      }
    }
    define(Base.prototype, { x: field() });
    const sub = new (classWith({ x: field(convert(n => n * 2)) }, Base))();
    expect([sub.seen, sub.x, new Base().x]).to.deep.equal([10, 10, 5]);
  });

  it('is inherited by reading when static, and a write through a subclass changes that one alone', () => {
    const Base = define(class {}, {
      port: field({ default: 80 }, positive),
      list: field({ factory: () => [] }),
    });
    class Sub extends Base {}
    expect(Sub.list).to.equal(Base.list);
    expect([Sub.port, Sub.port]).to.deep.equal([80, 80]);
    Base.port = 81;
    expect(Sub.port).to.equal(81);
    Sub.port = 82;
    expect([Base.port, Sub.port]).to.deep.equal([81, 82]);
  });

  it('refuses bad options', () => {
    expectMisuse(() => field({ default: [] }), /needs a factory/);
    expectMisuse(() => field({ default: 1, factory: () => 1 }), /not both/);
    expectMisuse(() => field({ defualt: 1 }), /among default, factory, doc \(got "defualt"\)/);
    expectMisuse(() => field(5), /needs an object of options \(got 5\)/);
    expectMisuse(() => field({}, undefined), /as each layer/);
    expect(thingWith({ x: field({ default: Object.freeze([1]) }) }).x).to.deep.equal([1]);
  });
});

describe("a field's starting value", () => {
  it('comes from the factory once per instance, frozen or not, and anew after del', () => {
    let runs = 0;
    const Thing = classWith({ id: field({ factory: () => ++runs }) });
    const [a, b] = [new Thing(), Object.freeze(new Thing())];
    expect([a.id, b.id, a.id, b.id]).to.deep.equal([1, 2, 1, 2]);
    del(a, 'id');
    expect(a.id).to.equal(3);
  });

  it('is not stored by a read on the prototype', () => {
    const Thing = classWith({
      list: field({ factory: () => [] }),
      n: field({ default: 1 }, positive),
    });
    const keys = Reflect.ownKeys(Thing.prototype);
    expect([Thing.prototype.list, Thing.prototype.n]).to.deep.equal([undefined, 1]);
    expect(Reflect.ownKeys(Thing.prototype)).to.deep.equal(keys);
  });

  it('meets the layers of its own declaration, as an initial value, and no later ones', () => {
    const initial = (base, site) =>
      base.setter((self, value) => base.set(self, `${value} ${site.isInitial(self)}`));
    const Thing = classWith({
      x: compose(
        field({ default: 'a' }, initial),
        convert(s => `${s}b`),
      ),
    });
    extend(
      Thing.prototype,
      'x',
      convert(s => `${s}c`),
    );
    const thing = new Thing();
    expect(thing.x).to.equal('ab true');
    thing.x = 'z';
    expect(thing.x).to.equal('zcb false');
  });

  it('is refused on every read if it is invalid, until a good value is written', () => {
    const thing = thingWith({ x: field({ default: 0 }, positive) });
    for (const _ of [1, 2]) expect(() => thing.x).to.throw('Thing.x must be positive (got 0)');
    thing.x = 1;
    expect(thing.x).to.equal(1);
  });

  it('is real state where a converter turns it into a mutable object', () => {
    const Thing = classWith({
      tags: field(
        { default: 'a' },
        convert(text => [text]),
      ),
    });
    const [a, b] = [new Thing(), new Thing()];
    a.tags.push('b');
    expect(b.tags).to.deep.equal(['a']);
    expect(a).not.to.deep.equal(b);
  });

  it('may be validated against another that is validated against it', () => {
    const range = thingWith({
      low: field(
        { default: 0 },
        validate((low, self) => low <= self.high),
      ),
      high: field(
        { default: 1 },
        validate((high, self) => high >= self.low),
      ),
    });
    expect([range.low, range.high]).to.deep.equal([0, 1]);
  });

  it('is reported by name where the factory reads the field itself', () => {
    expectCode(() => thingWith({ x: field({ factory: self => self.x }) }).x, 'cycle', /Thing\.x/);
  });

  it('gives its default where a layer has removed the setter', () => {
    const thing = thingWith({ x: field({ default: 1 }, base => base.setter(undefined)) });
    expect(thing.x).to.equal(1);
    expectCode(() => (thing.x = 2), 'no-setter');
  });
});
