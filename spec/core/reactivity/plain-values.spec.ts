import { expect } from 'chai';
import { convert, effect, field, nested, serialize } from 'descry';
import { thingWith } from '../../support/helpers.js';

describe('plain values', () => {
  it('a key named __proto__ is saved as a key', () => {
    const saved = serialize(JSON.parse('{ "__proto__": { "admin": true } }'));
    expect([Object.keys(saved), saved.admin]).to.deep.equal([['__proto__'], undefined]);
  });

  it('null and text are not taken for the data of a nested object', () => {
    const thing = thingWith({ inner: field(nested(class Inner {})) });
    for (const value of [null, 'text']) expect(() => (thing.inner = value)).to.throw('Thing.inner');
  });
});

describe('a write inside an effect', () => {
  it('does not make the effect depend on what its layers read', () => {
    const thing = thingWith({
      rate: field({ default: 2 }),
      price: field(convert((n, self) => n * self.rate)),
    });
    effect(() => void (thing.price = 10));
    thing.rate = 3;
    expect(thing.price).to.equal(20);
  });
});
