import { expect } from 'chai';
import { compose, convert, define, del, descriptorOf, field, property, propertyOf } from 'descry';
import { classWith, expectCode, expectMisuse, positive, thingWith } from '../../support/helpers.js';

class Named {
  names = [];
  values = new WeakMap();
  setName(name) {
    this.names.push(name);
  }
  get(self) {
    return this.values.get(self);
  }
  set(self, value) {
    this.values.set(self, `${String(this.names[0])}=${value}`);
  }
}

describe('define', () => {
  it('lets one descriptor class serve two classes under two names, and learn each', () => {
    const [first, second, tag] = [new Named(), new Named(), Symbol('tag')];
    const a = thingWith({ width: first });
    const b = thingWith({ [tag]: second });
    a.width = 1;
    b[tag] = 2;
    expect([a.width, b[tag]]).to.deep.equal(['width=1', 'Symbol(tag)=2']);
    expect([first.names, second.names]).to.deep.equal([['width'], [tag]]);
  });

  it('installs a configurable, non-enumerable accessor in place of what was there', () => {
    const object = define({ x: 1 }, { x: property(() => 2) });
    expect(object.x).to.equal(2);
    expect(Object.getOwnPropertyDescriptor(object, 'x')).to.include({
      configurable: true,
      enumerable: false,
    });
  });

  it('keeps three attributes in fixed proportion over one stored value', () => {
    const scaled = factor =>
      property(
        self => self.metres * factor,
        (self, value) => (self.metres = value / factor),
      );
    const length = thingWith({
      metres: field(),
      centimetres: scaled(100),
      millimetres: scaled(1000),
    });
    length.centimetres = 250;
    expect([length.metres, length.millimetres]).to.deep.equal([2.5, 2500]);
    expect(Reflect.ownKeys(length)).to.have.length(1);
  });

  const refusal = new Error('no');
  const fail = () => {
    throw refusal;
  };
  for (const [what, bad, message] of [
    ['a number', 5, /Object\.b needs a descriptor.*got 5/],
    ['null', null, /needs a descriptor/],
    ['a function', () => 1, /needs a descriptor.*got a function/],
    ['an object with no parts', { value: 1 }, /needs a descriptor/],
    ['a part that is no function', { get: 1 }, /needs a method as get/],
    ['a layer that returns nothing', field(() => {}), /layer on Object\.b needs a descriptor/],
    ['an async layer', field(async base => base), /got an instance of Promise/],
  ]) {
    it(`refuses ${what}, and installs nothing`, () => {
      const target = {};
      expectMisuse(() => define(target, { a: field(), b: bad }), message);
      expect(Reflect.ownKeys(target)).to.deep.equal([]);
    });
  }

  it('installs nothing if setName throws, and passes the error on', () => {
    const target = {};
    expect(() => define(target, { a: field(), b: { get() {}, setName: fail } })).to.throw(refusal);
    expect(Reflect.ownKeys(target)).to.deep.equal([]);
  });

  it('refuses a target that has no room, and changes nothing', () => {
    const closed = Object.preventExtensions({ a: 1 });
    expectMisuse(() => define(closed, { a: field(), b: field() }), /Object\.b .*not extensible/);
    expect(closed.a).to.equal(1);
    expectMisuse(() => define([], { length: field() }), /Array\.length .*not configurable/);
    expectMisuse(() => define(undefined, {}), /define\(\) needs an object/);
  });
});

describe('a non-data descriptor', () => {
  const size = { get: self => self.items.length };

  it("is overridden by plain assignment in a subclass's constructor", () => {
    class Bag {
      items = [1, 2];
    }
    define(Bag.prototype, { size });
    class Fixed extends Bag {
      constructor() {
        super();
        this.size = 10;
      }
    }
    expect(new Bag().size).to.equal(2);
    expect(Object.getOwnPropertyDescriptor(new Fixed(), 'size')).to.deep.equal({
      value: 10,
      enumerable: true,
      writable: true,
      configurable: true,
    });
  });

  it('shows again after del or delete', () => {
    const bag = Object.assign(thingWith({ size }), { items: [1], size: 5 });
    del(bag, 'size');
    expect(bag.size).to.equal(1);
    bag.size = 6;
    delete bag.size;
    expect(bag.size).to.equal(1);
  });

  it('shows again after del on its own holder', () => {
    const bag = define({ items: [1] }, { size });
    bag.size = 5;
    expect(bag.size).to.equal(5);
    del(bag, 'size');
    expect(bag.size).to.equal(1);
  });

  it('cannot be masked on a frozen object', () => {
    const bag = Object.freeze(thingWith({ size }));
    expectCode(() => (bag.size = 1), 'readonly', /Thing\.size .*frozen/);
  });

  it('stays assignable beneath layers, which see every write', () => {
    const bag = Object.assign(thingWith({ size: compose(size, positive) }), { items: [1] });
    bag.size = 5;
    expect(() => (bag.size = -1)).to.throw('must be positive');
    expect(bag.size).to.equal(5);
    del(bag, 'size');
    expect(bag.size).to.equal(1);
    expectCode(() => del(bag, 'size'), 'no-deleter');
  });

  it('is still masked where layers change only the getter', () => {
    const doubled = compose(size, base => base.getter(self => base.get(self) * 2));
    const bag = Object.assign(thingWith({ size: doubled }), { items: [1] });
    expect(bag.size).to.equal(2);
    bag.size = 7;
    expect(Object.entries(bag)).to.deep.include(['size', 7]);
  });
});

describe('compose', () => {
  const logged = (log, name) => base => ({
    set(self, value) {
      log.push(name);
      base.set(self, value);
    },
  });

  it('lists layers in the order in which a write meets them', () => {
    const log = [];
    thingWith({ x: compose(field(logged(log, 'c')), logged(log, 'a'), logged(log, 'b')) }).x = 1;
    expect(log).to.deep.equal(['a', 'b', 'c']);
  });

  it('takes the parts that a plain result omits from the base', () => {
    const layer = () => ({ get: undefined, doc: 'new' });
    const thing = thingWith({ x: compose(field({ doc: 'old' }), layer) });
    thing.x = 1;
    expect([thing.x, propertyOf(thing, 'x').doc]).to.deep.equal([1, 'new']);
    del(thing, 'x');
    expect(thing.x).to.equal(undefined);
  });

  it('tells a layer its site', () => {
    let site;
    const Thing = classWith({ x: field((base, given) => ((site = given), base)) });
    const thing = new Thing();
    expect(site).to.include({ name: 'x', holder: Thing.prototype });
    expect(site.isSet(thing)).to.equal(false);
    thing.x = undefined;
    expect([site.isSet(thing), site.isInitial(thing)]).to.deep.equal([true, false]);
  });

  it("calls a descriptor's setName once, however many layers there are", () => {
    const named = new Named();
    thingWith({ x: compose(named, convert(String), convert(String)) });
    expect(named.names).to.deep.equal(['x']);
  });

  it('refuses what is no layer', () => {
    expectMisuse(() => compose(field(), 1), /compose\(\) needs a function/);
    expectMisuse(() => compose(field(), field()), /as each layer/);
  });
});

describe('del', () => {
  it('removes an own data property, and otherwise runs the deleter', () => {
    const log = [];
    const thing = thingWith({ x: { delete: self => log.push(self) } });
    Object.defineProperty(thing, 'x', { value: 1, configurable: true });
    del(thing, 'x');
    expect(log).to.deep.equal([]);
    del(thing, 'x');
    expect(log[0]).to.equal(thing);
  });

  it('says why it cannot', () => {
    expectCode(() => del({}, 'x'), 'missing', /Object\.x does not exist/);
    expectCode(() => del({}, 'toString'), 'no-deleter');
    expectCode(() => del(new Map(), 'size'), 'no-deleter', /Map\.size has no deleter/);
    expectCode(() => del(Object.seal({ x: 1, y: 2 }), 'x'), 'readonly', /sealed/);
    expectMisuse(() => del({}), /needs a string or symbol as the name/);
  });

  it('is the way to reset a static, since the delete operator removes the descriptor', () => {
    const Config = define(class {}, { port: field({ default: 80 }) });
    Config.port = 1;
    del(Config, 'port');
    expect(Config.port).to.equal(80);
    delete Config.port;
    expect(descriptorOf(Config, 'port')).to.equal(undefined);
  });
});

describe('descriptorOf', () => {
  it("gives the very object for a user's descriptor or a property, and runs no getter", () => {
    const own = { get: () => expect.fail('read') };
    const built = property(() => expect.fail('read'));
    const thing = thingWith({ own, built });
    expect(descriptorOf(thing, 'own')).to.equal(own);
    expect(descriptorOf(thing, 'built')).to.equal(built);
  });

  it('gives a Property that is bound to the installation for a field', () => {
    const shared = field();
    const thing = thingWith({ a: shared, b: shared });
    descriptorOf(thing, 'a').set(thing, 1);
    expect([thing.a, thing.b, descriptorOf(thing, 'a').get(thing)]).to.deep.equal([
      1,
      undefined,
      1,
    ]);
  });

  it('gives undefined for what the library did not install', () => {
    for (const name of ['size', 'get', 'nothing'])
      expect(descriptorOf(new Map(), name)).to.equal(undefined);
  });
});
