import { expect } from 'chai';
import {
  assign,
  convert,
  create,
  effect,
  extend,
  field,
  invariant,
  issuesOf,
  listOf,
  nullable,
  observable,
  toObject,
} from 'descry';
import { classWith, hear, positive, thingWith, thrownBy } from '../../support/helpers.js';

describe('issuesOf', () => {
  const Range = classWith({
    low: field({ default: 1 }, positive, observable),
    high: field({ default: 5 }, positive),
    marks: field(listOf(positive)),
  });
  invariant(Range.prototype, ['low', 'high'], r => r.low <= r.high, 'is upside down');

  it('gives the issues that assign would report', () => {
    for (const values of [{ low: 0, hihg: 1, marks: [1, 0] }, { low: 9 }, null, []]) {
      const { issues } = thrownBy(() => assign(new Range(), values));
      expect(issuesOf(new Range(), values)).to.deep.equal(issues);
    }
    expect(issuesOf(new Range(), { low: 8, high: 9 })).to.deep.equal([]);
    expect(issuesOf(new Range(), { other: 1 }, { unknown: 'ignore' })).to.deep.equal([]);
  });

  it('changes nothing, and nobody hears it', () => {
    const range = create(Range, { marks: [1] });
    const { marks } = range;
    const heard = hear(range, 'low');
    const seen = [];
    const stop = effect(() => void seen.push(range.low));
    issuesOf(range, { low: 2, marks: [2] });
    issuesOf(range, { low: 9 });
    stop();
    expect(toObject(range)).to.deep.equal({ low: 1, high: 5, marks: [1] });
    expect(range.marks).to.equal(marks);
    expect([heard, seen]).to.deep.equal([[], [1]]);
  });

  it('runs no hand-written setter, but does run the checks above one', () => {
    const written = [];
    class Dial {
      get level() {
        return 1;
      }
      set level(value) {
        written.push(value);
      }
    }
    const dial = new Dial();
    expect(issuesOf(dial, { level: -1 })).to.deep.equal([]);
    extend(Dial.prototype, 'level', nullable(convert(Number), positive));
    expect(issuesOf(dial, { level: '2' })).to.deep.equal([]);
    expect(issuesOf(dial, { level: null })).to.deep.equal([]);
    expect(issuesOf(dial, { level: '-1' })).to.deep.equal([
      { attribute: 'level', message: 'must be positive' },
    ]);
    expect(written).to.deep.equal([]);
  });

  it('runs no hand-written setter that overrides a field', () => {
    const written = [];
    class Logged extends Range {
      get high() {
        return super.high;
      }
      set high(value) {
        written.push(value);
        super.high = value;
      }
    }
    expect(issuesOf(new Logged(), { low: 8, high: 9 })).to.deep.equal([]);
    expect(written).to.deep.equal([]);
  });

  it('lets any other error through', () => {
    const thing = thingWith({ n: field(convert(BigInt)) });
    expect(() => issuesOf(thing, { n: 'x' })).to.throw(SyntaxError);
  });
});
