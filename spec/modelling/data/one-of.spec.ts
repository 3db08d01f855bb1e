import { expect } from 'chai';
import { assign, field, oneOf } from 'descry';
import { expectMisuse, thingWith } from '../../support/helpers.js';

describe('oneOf', () => {
  it('takes each of its values', () => {
    const thing = thingWith({ size: field(oneOf('s', 1, null, NaN)) });
    for (const size of ['s', 1, null, NaN])
      expect(assign(thing, { size }).size).to.deep.equal(size);
  });

  it('coerces nothing, and lists the values', () => {
    const thing = thingWith({ size: field(oneOf('s', 1, null)) });
    expect(() => (thing.size = '1')).to.throw('Thing.size must be one of "s", 1, null (got "1")');
  });

  it('needs a value', () => {
    expectMisuse(() => oneOf(), /at least one value/);
  });
});
