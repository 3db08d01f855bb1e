import { expect } from 'chai';
import {
  attributesOf,
  compose,
  convert,
  field,
  property,
  typed,
  validate,
  writeOnly,
} from 'descry';
import * as v from 'valibot';
import { z } from 'zod';
import {
  expectMisuse,
  issuesThrownBy,
  positive,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

describe('validate', () => {
  it('refuses a value with the place, the fact and the value, and changes nothing', () => {
    const thing = thingWith({ x: field({ default: 1 }, positive) });
    const error = thrownBy(() => (thing.x = -2));
    expect(error.message).to.equal('Thing.x must be positive (got -2)');
    expect(error.issues).to.deep.equal([{ attribute: 'x', message: 'must be positive' }]);
    expect(thing.x).to.equal(1);
  });

  it('gives the predicate the object, and takes any truthy verdict', () => {
    const thing = thingWith({ x: field(validate((value, self) => self.pattern.exec(value))) });
    thing.pattern = /a/;
    thing.x = 'cat';
    expect(() => (thing.x = 'dog')).to.throw('is not valid');
    expect(thing.x).to.equal('cat');
  });

  it("passes on a predicate's own error unchanged", () => {
    const error = new RangeError('mine');
    const thing = thingWith({
      x: field(
        validate(() => {
          throw error;
        }),
      ),
    });
    expect(thrownBy(() => (thing.x = 1))).to.equal(error);
  });

  for (const [what, rule] of [
    ['an async predicate', async () => true],
    ['a predicate that rejects', () => Promise.reject(new Error('late'))],
    // oxlint-disable-next-line unicorn/no-thenable
    ['a thenable', () => ({ then() {} })],
    ['an async schema', z.number().refine(async () => true)],
  ]) {
    it(`treats ${what} as an error, never a pass`, () => {
      const thing = thingWith({ x: field(validate(rule)) });
      expectMisuse(() => (thing.x = 1), /Thing\.x has an async validator/);
      expect(thing.x).to.equal(undefined);
    });
  }

  for (const [library, schema] of [
    ['zod', z.object({ tags: z.array(z.string().trim()) })],
    ['valibot', v.object({ tags: v.array(v.pipe(v.string(), v.trim())) })],
  ]) {
    it(`stores the output of a ${library} schema, and reports its paths`, () => {
      const thing = thingWith({ x: field(validate(schema)) });
      thing.x = { tags: [' a '] };
      const issues = issuesThrownBy(() => (thing.x = { tags: ['b', 2] }));
      expect(issues.map(({ attribute, path }) => [attribute, path])).to.deep.equal([
        ['x', ['tags', 1]],
      ]);
      expect(issuesThrownBy(() => (thing.x = 1))[0]).to.have.keys('attribute', 'message');
      expect(thing.x).to.deep.equal({ tags: ['a'] });
    });
  }

  it('takes a schema that is also a function as a schema', () => {
    const schema = Object.assign(() => false, {
      '~standard': { validate: () => ({ value: 'parsed' }) },
    });
    expect(Object.assign(thingWith({ x: field(validate(schema)) }), { x: 1 }).x).to.equal('parsed');
  });

  it("withholds a schema's message about a write-only value, since it may quote the value", () => {
    const thing = thingWith({ pin: field(validate(v.number()), writeOnly) });
    expect(thrownBy(() => (thing.pin = 'hunter2')).message).to.equal('Thing.pin is not valid');
  });

  it('gives no setter to an attribute that has none', () => {
    expect(
      attributesOf(
        thingWith({
          x: compose(
            property(() => 1),
            positive,
          ),
        }),
      )[0].writable,
    ).to.equal(false);
  });

  it('refuses a bad rule or message at once', () => {
    expectMisuse(() => validate(/a/), /needs a predicate or a Standard Schema/);
    expectMisuse(() => validate(Boolean, 1), /needs a string as the message/);
  });
});

describe('convert', () => {
  it('passes on its result to the layers beneath', () => {
    const thing = thingWith({
      x: field(
        convert((value, self) => value * self.scale),
        positive,
      ),
    });
    thing.scale = -1;
    thing.x = -3;
    expect(thing.x).to.equal(3);
    expectMisuse(() => convert('x'), /convert\(\) needs a function/);
  });
});

describe('typed', () => {
  class Point {}
  for (const [type, good, bad, kind] of [
    [Number, 1, '1', 'a number'],
    [String, '', new String(''), 'a string'],
    [Boolean, false, 0, 'a boolean'],
    [BigInt, 1n, 1, 'a bigint'],
    [Symbol, Symbol(), 's', 'a symbol'],
    [Array, [], { length: 0 }, 'an array'],
    [Function, Point, {}, 'a function'],
    [Point, new (class extends Point {})(), {}, 'an instance of Point'],
  ]) {
    it(`takes only ${kind}`, () => {
      const thing = thingWith({ x: field(typed(type)) });
      thing.x = good;
      for (const value of [bad, null, undefined])
        expect(() => (thing.x = value)).to.throw(`must be ${kind}`);
      expect(thing.x).to.equal(good);
    });
  }

  it('refuses what is no class', () => {
    for (const bad of ['number', undefined, () => {}])
      expectMisuse(() => typed(bad), /needs a class/);
  });
});
