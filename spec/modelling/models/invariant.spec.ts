import { expect } from 'chai';
import {
  abstractAttribute,
  assign,
  batch,
  cached,
  check,
  create,
  del,
  extend,
  field,
  invariant,
  observable,
  observe,
  property,
  toObject,
  validate,
  ValidationError,
} from 'descry';
import fc from 'fast-check';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  issuesThrownBy,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

const ordered = target => (
  invariant(target, ['low', 'high'], self => self.low <= self.high, 'low must not exceed high'),
  target
);
const rangeClass = (more = {}) =>
  ordered(
    classWith({
      low: field({ default: 0 }, observable),
      high: field({ default: 1 }, observable),
      ...more,
    }).prototype,
  ).constructor;

describe('invariant', () => {
  it('lets one assign move a range, although writing low first is undone and unheard', () => {
    const range = new (rangeClass())();
    const heard = hear(range, ['low', 'high']);
    const error = thrownBy(() => (range.low = 5));
    expect([error.message, error.issues]).to.deep.equal([
      'Thing: low must not exceed high',
      [{ message: 'low must not exceed high' }],
    ]);
    issuesThrownBy(() => assign(range, { low: 9, high: 5 }));
    expect([range.low, range.high, heard]).to.deep.equal([0, 1, []]);
    assign(range, { low: 5, high: 9 });
    expect(heard).to.deep.equal([
      [0, 5],
      [1, 9],
    ]);
  });

  it('undoes a del that breaks it', () => {
    const range = create(rangeClass(), { low: 5, high: 9 });
    issuesThrownBy(() => del(range, 'high'));
    expect(range.high).to.equal(9);
  });

  it('waits until all its attributes have values', () => {
    const range = ordered(thingWith({ low: field(), high: field() }));
    range.low = 5;
    check(range);
    issuesThrownBy(() => (range.high = 1));
    expect(toObject(range)).to.deep.equal({ low: 5 });
  });

  it('binds a subclass that extends or redeclares an attribute, and not a base', () => {
    const Base = classWith({ low: field({ default: 0 }), high: field({ default: 1 }) });
    const Range = ordered(class extends Base {}.prototype).constructor;
    class Extended extends Range {}
    extend(Extended.prototype, 'low', observable);
    const Redeclared = classWith({ low: field() }, Range);
    for (const Sub of [Extended, Redeclared])
      expect(() => (new Sub().low = 5)).to.throw('must not exceed');
    expect(Object.assign(new Base(), { low: 5 }).low).to.equal(5);
  });

  it('tests after a write only the rules that name the attribute', () => {
    const Range = rangeClass({ other: field() });
    invariant(Range.prototype, ['other'], self => self.other !== 0, 'not zero');
    invariant(Range.prototype, ['low'], self => self.low !== 0, 'low is zero');
    const range = Object.assign(new Range(), { other: 1 });
    expect(issuesThrownBy(() => check(range))).to.deep.equal([{ message: 'low is zero' }]);
  });

  it('waits for the end of a guarded setter that writes several attributes', () => {
    const Range = rangeClass({
      start: property(
        self => self.low,
        (self, low) => Object.assign(self, { low, high: low + 1 }),
      ),
    });
    invariant(Range.prototype, ['start'], self => self.start < 100, 'too far');
    const range = Object.assign(new Range(), { start: 5 });
    issuesThrownBy(() => (range.start = 100));
    expect([range.low, range.high]).to.deep.equal([5, 6]);
  });

  it('sees a fresh cache, and leaves none from the refused value', () => {
    const Range = rangeClass({
      width: cached(self => self.high - self.low, { dependsOn: ['low', 'high'] }),
    });
    invariant(Range.prototype, ['high'], self => self.width < 10, 'too wide');
    const range = new Range();
    expect(range.width).to.equal(1);
    expect(() => (range.high = 50)).to.throw('too wide');
    expect(range.width).to.equal(1);
  });

  it('undoes a write to a hand-written accessor through its setter', () => {
    class Range {
      #low = 0;
      high = 1;
      get low() {
        return this.#low;
      }
      set low(value) {
        this.#low = value;
      }
    }
    const range = new (ordered(Range.prototype).constructor)();
    issuesThrownBy(() => (range.low = 5));
    expect(range.low).to.equal(0);
  });

  it('reports the broken rule even where that setter refuses its earlier value', () => {
    let low = 0;
    const rising = (_, value) => (low = value > low ? value : expect.fail('only rises'));
    const range = ordered(
      thingWith({ low: property(() => low, rising), high: field({ default: 1 }) }),
    );
    expect(() => (range.low = 5)).to.throw('must not exceed');
  });

  it('covers class fields in assign and check, and the data properties of one object on every write', () => {
    class Range {
      low = 0;
      high = 1;
    }
    ordered(Range.prototype);
    issuesThrownBy(() => assign(new Range(), { low: 5 }));
    issuesThrownBy(() => check(Object.assign(new Range(), { low: 5 })));
    const single = ordered({ low: 0, high: 1 });
    issuesThrownBy(() => (single.low = 5));
    expect(single).to.deep.equal({ low: 0, high: 1 });
  });

  it('refuses bad input', () => {
    const target = thingWith({ x: field() });
    expectMisuse(() => invariant(target, 'x', Boolean, 'm'), /a list of names/);
    expectMisuse(() => invariant(target, ['x'], 1, 'm'), /as the predicate/);
    expectMisuse(() => invariant(target, ['x'], Boolean), /as the message/);
    expectCode(() => invariant(target, ['y'], Boolean, 'm'), 'missing');
    invariant(target, ['x'], async () => true, 'm');
    expectMisuse(() => (target.x = 1), /async validator/);
    expect(target.x).to.equal(undefined);
  });

  it('holds after any sequence of updates, and the notifications add up to the final state', () => {
    const name = fc.constantFrom('low', 'high', 'step');
    const number = fc.integer({ min: -2, max: 8 });
    const update = fc.oneof(
      fc.tuple(name, number).map(
        ([key, value]) =>
          range =>
            (range[key] = value),
      ),
      name.map(key => range => del(range, key)),
      fc.dictionary(name, number).map(values => range => assign(range, values)),
    );
    const outcomes = { accepted: 0, refused: 0 };
    const holds = fc.property(
      fc.array(fc.tuple(fc.boolean(), fc.array(update, { maxLength: 4 }))),
      groups => {
        const Range = rangeClass({
          step: field(
            { default: 1 },
            observable,
            validate(n => n > 0),
          ),
        });
        invariant(
          Range.prototype,
          ['low', 'high', 'step'],
          self => (self.high - self.low) % self.step === 0,
          'uneven',
        );
        const range = new Range();
        const state = () => ({ low: range.low, high: range.high, step: range.step });
        const mirror = state();
        observe(range, ({ name, oldValue, value }) => {
          expect(oldValue).to.equal(mirror[name]).and.not.equal(value);
          mirror[name] = value;
        });
        const attempt = apply => {
          const before = state();
          try {
            apply(range);
            outcomes.accepted++;
          } catch (error) {
            if (!(error instanceof ValidationError)) throw error;
            expect(state()).to.deep.equal(before);
            outcomes.refused++;
          }
          expect(range.low).to.be.at.most(range.high);
          expect((range.high - range.low) % range.step).to.equal(0);
        };
        for (const [batched, updates] of groups) {
          (batched ? batch : fn => fn())(() => updates.forEach(attempt));
          expect(mirror).to.deep.equal(state());
        }
      },
    );
    fc.assert(holds, { seed: 1, numRuns: 200 });
    expect(Math.min(outcomes.accepted, outcomes.refused)).to.be.above(300);
  });

  it('waits for an abstract attribute to be supplied', () => {
    const Base = classWith({ limit: abstractAttribute(), n: field() });
    invariant(Base.prototype, ['n', 'limit'], self => self.n <= self.limit, 'n is over the limit');
    const thing = Object.assign(new Base(), { n: 5, limit: 5 });
    expect(() => (thing.n = 6)).to.throw('n is over the limit');
  });
});
