import { expect } from 'chai';
import {
  alias,
  assign,
  create,
  define,
  extend,
  field,
  invariant,
  isoDate,
  model,
  property,
  readonly,
  replace,
  required,
  toObject,
  typed,
  validate,
  ValidationError,
} from 'descry';
import { classWith, issuesThrownBy, positive, thingWith } from '../../support/helpers.js';

describe('the values that create takes', () => {
  it('count undefined as none: the default stays, and required is not satisfied', () => {
    const Item = classWith({ id: field(required), n: field({ default: 1 }, typed(Number)) });
    expect(create(Item, { id: null, n: undefined }).n).to.equal(1);
    expect(issuesThrownBy(() => create(Item, { id: undefined }))).to.deep.equal([
      { attribute: 'id', message: 'is required' },
    ]);
  });

  it('are written in the order of their keys, as those of assign are', () => {
    const order = [];
    const noted = validate(value => order.push(value));
    const Item = classWith({ a: field(noted), b: field(noted), c: field(noted) });
    assign(create(Item, { c: 1, a: 2, b: 3 }), { b: 4, a: 5 });
    expect(order).to.deep.equal([1, 2, 3, 4, 5]);
  });

  it('do not include inherited keys', () => {
    const data = Object.assign(Object.create({ a: 1 }), { b: 2 });
    expect(toObject(create(classWith({ a: field(), b: field() }), data))).to.deep.equal({ b: 2 });
  });

  it("may be another instance's", () => {
    const Doc = classWith({ title: field(alias('heading')) });
    const doc = create(Doc, { title: 'b' });
    for (const copy of [create(Doc, doc), assign(new Doc(), doc), replace(new Doc(), doc)]) {
      expect(copy.title).to.equal('b');
    }
    expect(() => assign(new Doc(), { ...doc })).to.throw(ValidationError, 'toObject');
  });

  it('follow a base class that changes after the first load', () => {
    const Base = classWith({ a: field() });
    const Sub = classWith({}, Base);
    create(Sub, { a: 0 });
    extend(Base.prototype, 'a', positive);
    define(Base.prototype, { b: field(required) });
    expect(
      issuesThrownBy(() => create(Sub, { a: 0 })).map(({ attribute }) => attribute),
    ).to.deep.equal(['a', 'b']);
  });
});

describe('an object given its own toObject', () => {
  it('accepts it, though it has arrow functions', () => {
    class Counter {
      step = () => this.n++;
    }
    define(Counter.prototype, { n: field({ default: 0 }) });
    expect(toObject(assign(new Counter(), toObject(new Counter())))).to.deep.equal({ n: 0 });
  });

  it('takes the value that a readonly field has as no write, and refuses another', () => {
    const Doc = classWith({ id: field(readonly), at: field(readonly, isoDate), title: field() });
    const doc = create(Doc, { id: NaN, at: '2026-03-04', title: 'old' });
    const before = toObject(doc);
    doc.title = 'new';
    expect(assign(doc, before).title).to.equal('old');
    expect(assign(doc, { at: '2026-03-04T00:00:00.000Z' }).at).to.equal(before.at);
    expect(issuesThrownBy(() => assign(doc, { id: 2 }))).to.deep.equal([
      { attribute: 'id', message: 'is read-only' },
    ]);
  });

  it('accepts what it lists and cannot write, while that is the same', () => {
    const noSetter = base => property({ get: base.get });
    const thing = thingWith({ fixed: field({ default: 1 }, noSetter) });
    Object.defineProperty(thing, 'id', { value: 7, enumerable: true });
    expect(toObject(assign(thing, toObject(thing)))).to.deep.equal({ fixed: 1, id: 7 });
    expect(issuesThrownBy(() => assign(thing, { fixed: 2, id: 8 }))).to.have.length(2);
  });
});

describe('invariants that wait', () => {
  const rangeOf = Base => {
    const Range = classWith({ low: field({ default: 0 }), high: field({ default: 1 }) }, Base);
    invariant(Range.prototype, ['low', 'high'], r => r.low <= r.high, 'is upside down');
    return Range;
  };

  it("wait for their own object's assign, and not for another's", () => {
    const [range, other] = [new (rangeOf())(), new (rangeOf())()];
    define(range, { mirror: field(validate(low => (other.low = low))) });
    expect(() => assign(range, { mirror: 5 })).to.throw('is upside down');
    expect(other.low).to.equal(0);
  });

  it('wait for the end of a constructor, while that constructs another model', () => {
    const Part = model(
      class {
        constructor(owner) {
          owner.low = 5;
        }
      },
    );
    const Range = model(
      class extends rangeOf() {
        part = new Part(this);
        constructor() {
          super();
          this.high = 6;
        }
      },
    );
    expect(new Range()).to.include({ low: 5, high: 6 });
  });
});

describe('a finished model', () => {
  it('is held to its invariants, through a Proxy too, while another is constructed', () => {
    const Range = model(
      class {
        constructor(during) {
          this.low = 9;
          during?.();
          this.high = 10;
        }
      },
    );
    define(Range.prototype, { low: field({ default: 0 }), high: field({ default: 1 }) });
    invariant(Range.prototype, ['low', 'high'], r => r.low <= r.high, 'is upside down');
    for (const finished of [new Range(), create(Range), replace(new Range())]) {
      for (const range of [finished, new Proxy(finished, {})]) {
        const other = new Range(() => {
          expect(() => (range.low = 11)).to.throw('is upside down');
          expect(() => assign(range, { low: 11 })).to.throw('is upside down');
        });
        expect([range.low, other.high]).to.deep.equal([9, 10]);
      }
    }
  });
});
