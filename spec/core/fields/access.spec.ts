import { inspect } from 'node:util';
import { expect } from 'chai';
import { compose, del, extend, field, property, readonly, required, writeOnly } from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  positive,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

describe('readonly', () => {
  it('lets a field take a value only while it has none', () => {
    const thing = thingWith({ id: field(readonly) });
    thing.id = 1;
    expectCode(() => (thing.id = 2), 'readonly', /Thing\.id is read-only/);
    expectCode(() => del(thing, 'id'), 'readonly');
    expect(thing.id).to.equal(1);
  });

  it('counts a default as a value', () => {
    const thing = thingWith({ id: field({ default: 1 }, readonly) });
    expectCode(() => (thing.id = 2), 'readonly');
    expect(thing.id).to.equal(1);
  });

  it('refuses every write to any other attribute', () => {
    const thing = thingWith({
      x: compose(
        property(
          () => undefined,
          () => expect.fail(),
        ),
        readonly,
      ),
    });
    expectCode(() => (thing.x = 1), 'readonly');
  });

  it('says that it is a layer when it is called with no site', () => {
    expectMisuse(() => readonly(property()), /^readonly is a layer, not a decorator/);
  });
});

describe('writeOnly', () => {
  const expectSecret = thing => {
    expect(inspect(thing) + inspect({ ...thing })).not.to.include('4321');
    expectCode(() => thing.pin, 'no-getter', /pin has no getter/);
    expect(thrownBy(() => (thing.pin = -4321)).message).to.match(/pin must be positive$/);
  };

  for (const [where, layers] of [
    ['above', [writeOnly, positive]],
    ['beneath', [positive, writeOnly]],
  ]) {
    it(`refuses reads and keeps the value out of logs and messages, ${where} a validator`, () => {
      expectSecret(Object.assign(thingWith({ pin: field(...layers) }), { pin: 4321 }));
    });
  }

  it('lets a layer beneath it read the value', () => {
    let reveal;
    const thing = thingWith({ pin: field(writeOnly, base => ((reveal = base.get), base)) });
    thing.pin = 4321;
    expect(reveal(thing)).to.equal(4321);
  });

  it("applies to a subclass's instances and leaves the base's alone", () => {
    const Base = classWith({ pin: field(positive) });
    class Sub extends Base {}
    extend(Sub.prototype, 'pin', writeOnly);
    expectSecret(Object.assign(new Sub(), { pin: 4321 }));
    expect(inspect(Object.assign(new Base(), { pin: 4321 }))).to.include('4321');
  });

  it('conceals the value that a single object already has', () => {
    const thing = Object.assign(thingWith({ pin: field(positive) }), { pin: 4321 });
    extend(thing, 'pin', writeOnly);
    expectSecret(thing);
  });
});

describe('required', () => {
  it('refuses a read while the field is unset', () => {
    const thing = thingWith({ x: field(required) });
    expectCode(() => thing.x, 'unset', /Thing\.x is required/);
    thing.x = undefined;
    expect(thing.x).to.equal(undefined);
    del(thing, 'x');
    expectCode(() => thing.x, 'unset');
  });
});
