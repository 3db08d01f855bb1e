// What Python's documentation says of descriptors, `property` and `functools.cached_property`.
// docs/python.md lists the deliberate differences, which the last group pins.

import { expect } from 'chai';
import {
  cached,
  define,
  del,
  descriptorOf,
  fallback,
  field,
  masking,
  property,
  propertyOf,
} from 'descry';
import { classWith, expectCode, thingWith } from './support/helpers.js';

describe('as in Python', () => {
  it('a lookup is computed each time, with the instance', () => {
    const thing = Object.assign(thingWith({ twice: { get: self => self.n * 2 } }), { n: 1 });
    expect([thing.twice, Object.assign(thing, { n: 2 }).twice]).to.deep.equal([2, 4]);
  });

  it('a descriptor has no effect as a value on an instance', () => {
    const descriptor = { get: () => 1 };
    expect(Object.assign(thingWith({}), { x: descriptor }).x).to.equal(descriptor);
  });

  it('either set or delete makes a data descriptor, which assignment cannot mask', () => {
    const thing = thingWith({ a: { get: () => 1, set() {} }, b: { get: () => 1, delete() {} } });
    thing.a = 2;
    expectCode(() => (thing.b = 2), 'no-setter');
    expect([thing.a, thing.b, Object.keys(thing)]).to.deep.equal([1, 1, []]);
  });

  it('a property is a data descriptor even with a getter alone', () => {
    expectCode(() => (thingWith({ x: property(() => 1) }).x = 2), 'no-setter');
  });

  it('a property routes get, set and del to its three functions', () => {
    const log = [];
    const thing = thingWith({
      x: property()
        .getter(() => log.push('get'))
        .setter((_, v) => log.push(v))
        .deleter(() => log.push('del')),
    });
    thing.x = thing.x + 1;
    del(thing, 'x');
    expect(log).to.deep.equal(['get', 2, 'del']);
  });

  it('a non-data descriptor can bind a method', () => {
    const method = fn => ({ get: self => fn.bind(undefined, self) });
    const thing = thingWith({ same: method((self, other) => self === other) });
    const { same } = thing;
    expect(same(thing)).to.equal(true);
  });

  it("super reaches the base's descriptor with the same instance", () => {
    class Sub extends classWith({ me: { get: self => self } }) {
      get me() {
        return [super.me];
      }
    }
    const sub = new Sub();
    expect(sub.me[0]).to.equal(sub);
  });

  it('masking, like cached_property, takes writes, and del makes it run again', () => {
    let runs = 0;
    const thing = thingWith({ x: masking(() => ++runs, { doc: 'Runs' }) });
    expect([thing.x, thing.x, Object.assign(thing, { x: 9 }).x]).to.deep.equal([1, 1, 9]);
    del(thing, 'x');
    expect([propertyOf(thing, 'x').doc, thing.x]).to.deep.equal(['Runs', 2]);
  });
});

describe('unlike Python', () => {
  it('a read on the prototype runs the getter, and descriptorOf gives the descriptor', () => {
    const x = { get: self => self };
    const { prototype } = classWith({ x });
    expect(prototype.x).to.equal(prototype);
    expect(descriptorOf(prototype, 'x')).to.equal(x);
  });

  it('a descriptor with no get refuses reads', () => {
    expectCode(() => thingWith({ x: { set() {} } }).x, 'no-getter');
  });

  it('an own property wins even over a data descriptor', () => {
    expect(
      Object.defineProperty(thingWith({ x: property(() => 1) }), 'x', { value: 2 }).x,
    ).to.equal(2);
  });

  it('resetting what holds nothing is no error', () => {
    const thing = thingWith({ a: field(), b: cached(() => 1), c: masking(() => 2) });
    for (const name of 'abc') del(thing, name);
    expect([thing.a, thing.b, thing.c]).to.deep.equal([undefined, 1, 2]);
  });

  it("a getter's AttributeError does not go on to the fallback", () => {
    const object = define({}, { x: property() });
    fallback(object, { get: () => 'served' });
    expectCode(() => object.x, 'no-getter');
  });
});
