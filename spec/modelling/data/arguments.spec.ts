import { expect } from 'chai';
import { convert, create, field, invariant, issuesOf, oneOf, typed } from 'descry';
import { z } from 'zod';
import { classWith, expectMisuse, thingWith } from '../../support/helpers.js';

const messageFor = (layer, value) =>
  issuesOf(thingWith({ a: field(layer) }), { a: value })[0]?.message;

/** A schema that is also a function which returns its issues, as those of ArkType are. */
const callable = schema =>
  Object.assign(value => schema.safeParse(value), { '~standard': schema['~standard'] });

describe('oneOf with one object', () => {
  enum Direction {
    Up = 1,
    Down,
    Other = 'Up',
  }

  it('takes the members of an enum, and not their names', () => {
    for (const value of [1, 2, 'Up'])
      expect(messageFor(oneOf(Direction), value)).to.equal(undefined);
    expect(messageFor(oneOf(Direction), 'Down')).to.equal('must be one of 1, 2, "Up"');
  });

  it('leaves out the functions of a namespace that is merged with an enum', () => {
    expect(messageFor(oneOf({ Up: 'up', parse() {} }), 'down')).to.equal('must be one of "up"');
  });

  it('takes the items of an array or a Set', () => {
    for (const values of [['a', 'b'], new Set(['a', 'b'])])
      expect(['b', 'c'].map(value => messageFor(oneOf(values), value))).to.deep.equal([
        undefined,
        'must be one of "a", "b"',
      ]);
  });

  it('still takes the object itself', () => {
    for (const only of [{}, { kind: 'none' }, [{}], new Date()])
      expect(messageFor(oneOf(only), only)).to.equal(undefined);
  });
});

describe('typed with several types', () => {
  it('takes a value of any of them', () => {
    const layer = typed(String, Number, Date);
    for (const value of ['a', 1, new Date()]) expect(messageFor(layer, value)).to.equal(undefined);
    expect(messageFor(layer, true)).to.equal('must be a string or a number or an instance of Date');
  });

  it('can be the callback of map', () => {
    expect(messageFor([String, Number].map(typed)[0], 1)).to.equal('must be a string');
  });
});

describe('a schema in place of a function', () => {
  const ordered = z
    .object({ low: z.number(), high: z.number() })
    .refine(({ low, high }) => low <= high);
  const rangeWith = schema => {
    const Range = classWith({ low: field(), high: field() });
    invariant(Range.prototype, ['low', 'high'], schema, 'is upside down');
    return Range;
  };

  it('is enforced by invariant', () => {
    for (const Range of [rangeWith(ordered), rangeWith(callable(ordered))]) {
      expect(() => create(Range, { low: 9, high: 1 })).to.throw('is upside down');
      const range = create(Range, { low: 1, high: 2 });
      expect(() => (range.low = 3)).to.throw('is upside down');
    }
  });

  it('is an error in invariant if it is async', () => {
    const Range = rangeWith(ordered.refine(async () => true));
    expectMisuse(() => create(Range, { low: 1, high: 2 }), /async validator/);
  });

  it('is enforced by convert, which stores its output', () => {
    const layer = convert(callable(z.string('must be text').trim()));
    expect(messageFor(layer, 1)).to.equal('must be text');
    expect(create(classWith({ a: field(layer) }), { a: ' x ' }).a).to.equal('x');
  });
});
