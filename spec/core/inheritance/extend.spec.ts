import { expect } from 'chai';
import {
  attributesOf,
  convert,
  define,
  del,
  descriptorOf,
  extend,
  field,
  observable,
  property,
  propertyOf,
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

const suffix = text => base => base.getter(self => base.get(self) + text);
const subclass = (Base, name, ...layers) => {
  class Sub extends Base {}
  extend(Sub.prototype, name, ...layers);
  return Sub;
};

describe('extend', () => {
  it('adds one rule per level, across an empty class, and leaves the base unchanged', () => {
    const Natural = classWith({ n: field(validate(n => n >= 0, 'natural')) });
    const Even = subclass(
      Natural,
      'n',
      validate(n => n % 2 === 0, 'even'),
    );
    const Small = subclass(
      class extends Even {},
      'n',
      validate(n => n < 10, 'small'),
    );
    const verdicts = Class =>
      [-2, 3, 12, 4].map(n => {
        try {
          return Object.assign(new Class(), { n }).n;
        } catch (error) {
          return error.issues[0].message;
        }
      });
    expect(verdicts(Small)).to.deep.equal(['natural', 'even', 'small', 4]);
    expect(verdicts(Even)).to.deep.equal(['natural', 'even', 12, 4]);
    expect(verdicts(Natural)).to.deep.equal(['natural', 3, 12, 4]);
  });

  it('replaces only the getter, and keeps the validating setter', () => {
    const sub = new (subclass(classWith({ x: field(positive) }), 'x', suffix('!')))();
    sub.x = 1;
    expect(() => (sub.x = 0)).to.throw('Sub.x must be positive');
    expect(sub.x).to.equal('1!');
  });

  it('adds a setter to a read-only property', () => {
    const Base = classWith({ x: property(self => self.raw) });
    const Sub = subclass(Base, 'x', base => base.setter((self, value) => (self.raw = value)));
    expect(Object.assign(new Sub(), { x: 1 }).x).to.equal(1);
    expectCode(() => (new Base().x = 1), 'no-setter');
  });

  it('differs from define, which hides an attribute or turns a computed one into a field', () => {
    const Base = classWith({ x: property(() => 1) });
    expectCode(() => new (classWith({ x: property() }, Base))().x, 'no-getter');
    expect(Object.assign(new (classWith({ x: field() }, Base))(), { x: 2 }).x).to.equal(2);
  });

  it('keeps the nature of what lies beneath, whatever the layer returns', () => {
    const Base = classWith({ x: field({ doc: 'doc' }, observable) });
    for (const layer of [base => ({ get: base.get }), base => property(base.get, base.set)]) {
      const sub = new (subclass(Base, 'x', layer))();
      expect(attributesOf(sub)[0]).to.include({ stored: true, observable: true, doc: 'doc' });
      const heard = hear(sub, 'x');
      sub.x = 1;
      expect(heard).to.deep.equal([[undefined, 1]]);
    }
  });

  it('works over a native accessor with #private state', () => {
    class Base {
      #x = 1;
      get x() {
        return this.#x;
      }
      set x(value) {
        this.#x = value;
      }
    }
    const sub = new (subclass(
      Base,
      'x',
      convert(n => n * 2),
    ))();
    sub.x = 4;
    expect(sub.x).to.equal(8);
  });

  it("works over Map's size", () => {
    expect(new (subclass(Map, 'size', suffix(' entry')))([[1, 2]]).size).to.equal('1 entry');
  });

  it('works in mixins that are applied in either order', () => {
    const Base = classWith({ x: property(() => '') });
    const [a, b] = ['a', 'b'].map(text => Class => subclass(Class, 'x', suffix(text)));
    expect([new (a(b(Base)))().x, new (b(a(Base)))().x]).to.deep.equal(['ba', 'ab']);
  });

  it('works on a static', () => {
    const Base = define(class {}, { x: field({ default: 1 }) });
    class Sub extends Base {}
    extend(Sub, 'x', positive);
    Base.x = -1;
    expect(() => (Sub.x = -2)).to.throw('Sub.x must be positive');
  });

  it('is reached by a later extend, undo or define on any base', () => {
    const Base = classWith({ x: property(() => '') });
    class Middle extends Base {}
    const sub = Object.freeze(new (subclass(Middle, 'x', suffix('s')))());
    const undo = extend(Base.prototype, 'x', suffix('b'));
    expect(sub.x).to.equal('bs');
    extend(Middle.prototype, 'x', suffix('m'));
    expect(sub.x).to.equal('bms');
    undo();
    expect(sub.x).to.equal('ms');
    define(Base.prototype, { x: property(() => 'new ') });
    expect(sub.x).to.equal('new ms');
  });

  it('calls a layer again only when what lies beneath it has changed', () => {
    class Base {
      get x() {
        return '';
      }
    }
    let calls = 0;
    const Sub = subclass(Base, 'x', base => (calls++, base));
    extend(Sub.prototype, 'x', suffix('a'));
    define(Base.prototype, { other: field() });
    expect([new Sub().x, calls]).to.deep.equal(['a', 1]);
  });

  it('keeps the values of a field that a layer returns, when the layer is called again', () => {
    const Base = classWith({ x: property(() => 0) });
    const sub = Object.assign(new (subclass(Base, 'x', () => field()))(), { x: 1 });
    extend(Base.prototype, 'x', suffix('b'));
    sub.x += 1;
    expect(sub.x).to.equal(2);
  });

  for (const order of ['abc', 'acb', 'bac', 'bca', 'cab', 'cba']) {
    it(`leaves exactly the remaining layers after undos in the order ${order}, and then no trace`, () => {
      const Base = classWith({ x: property(() => '') });
      for (const target of [Base.prototype, class extends Base {}.prototype, new Base()]) {
        const before = Object.getOwnPropertyDescriptors(target);
        const undos = Object.fromEntries(
          [...'abc'].map(text => [text, extend(target, 'x', suffix(text))]),
        );
        let expected = 'abc';
        for (const text of order) {
          undos[text]();
          undos[text]();
          expect(target.x).to.equal((expected = expected.replace(text, '')));
        }
        expect(Object.getOwnPropertyDescriptors(target)).to.deep.equal(before);
      }
    });
  }

  it('does not let a stale undo remove a later define', () => {
    const thing = thingWith({ x: field() });
    const undo = extend(thing, 'x', suffix('a'));
    define(thing, { x: property(() => 'defined') });
    undo();
    expect(thing.x).to.equal('defined');
  });

  it('refuses bad input, and changes nothing', () => {
    const Thing = classWith(
      { x: field() },
      class {
        method() {}
      },
    );
    const thing = new Thing();
    expectCode(() => extend(thing, 'y', positive), 'missing', /Thing\.y does not exist/);
    expectCode(() => extend(Thing, 'x', positive), 'missing', /Class\.prototype/);
    expectCode(() => extend(Thing.prototype, 'method', positive), 'missing', /not an accessor/);
    expectMisuse(() => extend(thing, 'x', {}), /on Thing\.x needs a function/);
    expectMisuse(() => extend(thing, undefined, positive), /as the name/);
    expectMisuse(() => extend(Object.freeze(new Thing()), 'x', positive), /not extensible/);
    expectMisuse(() => extend(thing, 'x', () => 5), /needs a descriptor/);
    expect(Reflect.ownKeys(thing)).to.deep.equal([]);

    extend(thing, 'x', suffix('a'));
    expect(() => extend(thing, 'x', () => expect.fail('broken'))).to.throw('broken');
    expect(thing.x).to.equal('undefineda');
  });

  it('makes a non-data descriptor refuse assignment once its setter is removed', () => {
    const Base = classWith({ size: { get: () => 1 } });
    class Fixed extends Base {}
    extend(Fixed.prototype, 'size', base => base.setter(undefined));
    expectCode(() => (new Fixed().size = 2), 'no-setter');
    expect(Object.assign(new Base(), { size: 2 }).size).to.equal(2);
  });

  it('shows a new base to whichever comes first, a read or a write', () => {
    const Base = classWith({ n: property(() => 1) });
    class Sub extends Base {}
    extend(Sub.prototype, 'n', base => base.getter(self => base.get(self) * 10));
    define(Base.prototype, { n: property(() => 2) });
    expect(new Sub().n).to.equal(20);
    define(Base.prototype, { n: field() });
    expect(Object.assign(new Sub(), { n: 3 }).n).to.equal(30);
  });
});

describe('extend on one object', () => {
  it('makes a test double that calls the real accessor, and is undone', () => {
    const shared = property(() => 'real');
    const Sensor = classWith({ reading: shared });
    const [spied, other] = [new Sensor(), new Sensor()];
    const undo = extend(spied, 'reading', suffix(' but spied'));
    expect([spied.reading, other.reading]).to.deep.equal(['real but spied', 'real']);
    undo();
    expect(descriptorOf(spied, 'reading')).to.equal(shared);
  });

  it('takes over an own data property, which stays enumerable, and gives it back', () => {
    const object = { a: 1, b: 2 };
    const undo = extend(object, 'a', positive);
    object.a = 5;
    expect(() => (object.a = 0)).to.throw('must be positive');
    expect(JSON.stringify(object)).to.equal('{"a":5,"b":2}');
    undo();
    expect(Object.getOwnPropertyDescriptor(object, 'a')).to.deep.equal({
      value: 5,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  });

  it('keeps the ways of the data property that it takes over', () => {
    class Base {
      static n = 1;
    }
    class Sub extends Base {}
    extend(Base, 'n', positive);
    Sub.n = 2;
    expect([Base.n, Sub.n]).to.deep.equal([1, 2]);
    del(Base, 'n');
    expect(Base.n).to.equal(undefined);
    extend(Base, 'name', positive);
    expect(propertyOf(Base, 'name').fset).to.equal(undefined);
  });

  it('is not kept alive by its class', async () => {
    const Thing = classWith({ x: field(observable) });
    const extended = thing => (extend(thing, 'x', positive), Object.assign(thing, { x: 1 }));
    const ref = (() => new WeakRef(extended(new Thing())))();
    expect(await isCollected(ref)).to.equal(true);
    expect(new Thing().x).to.equal(undefined);
  });
});
