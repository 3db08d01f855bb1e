import { expect } from 'chai';
import {
  attributesOf,
  check,
  convert,
  create,
  define,
  del,
  extend,
  field,
  model,
  observable,
  property,
  readonly,
  required,
  serialize,
  validate,
} from 'descry';
import { classWith, expectCode, expectMisuse, hear, positive } from '../../support/helpers.js';

const even = validate(n => n % 2 === 0, 'must be even');

function subclass(Base, ...args) {
  class Sub extends Base {}
  extend(Sub.prototype, 'n', ...args);
  return Sub;
}

describe('extend with the options of field', () => {
  const base = (...layers) => classWith({ n: field({ default: 1 }, positive, ...layers) });

  it("changes a default alone, and keeps the base's rules and default", () => {
    const Base = base();
    const sub = new (subclass(Base, { default: 2 }))();
    expect([sub.n, new Base().n]).to.deep.equal([2, 1]);
    expect(() => (sub.n = 0)).to.throw('Sub.n must be positive');
  });

  it("takes the new default through the new layers and the base's", () => {
    const Base = base(convert(n => n * 10));
    const plusOne = convert(n => n + 1);
    expect(new (subclass(Base, { default: 2 }, plusOne))().n).to.equal(30);
    expect(() => check(new (subclass(Base, { default: -2 }))())).to.throw('must be positive');
    expect(() => check(new (subclass(Base, { default: 3 }, even))())).to.throw('must be even');
  });

  it('gives each of three levels the nearest default, and every rule above it', () => {
    const Top = base();
    const Middle = subclass(Top, { default: 2 }, even);
    const Bottom = subclass(Middle, { default: 4 });
    const RuleAlone = subclass(Middle, positive);
    expect([Bottom, Top, RuleAlone, Middle].map(Type => new Type().n)).to.deep.equal([4, 1, 2, 2]);
    expect(() => (new Bottom().n = 3)).to.throw('must be even');
    expect(() => (new Bottom().n = -2)).to.throw('must be positive');
  });

  it('serves a mixin over different bases', () => {
    const paired = Base => subclass(Base, { default: 2 }, even);
    const [plain, doubled] = [base(), base(convert(n => n * 2))].map(Base => new (paired(Base))());
    expect([plain.n, doubled.n]).to.deep.equal([2, 4]);
  });

  it('replaces a default by a factory, and a factory by a default', () => {
    let made = 0;
    const Made = subclass(base(), { factory: () => 10 + made++ });
    const first = new Made();
    expect([first.n, first.n, new Made().n]).to.deep.equal([10, 10, 11]);
    expect([new (subclass(Made, { default: 5 }))().n, made]).to.deep.equal([5, 2]);
  });

  it('satisfies a required field', () => {
    const Base = classWith({ n: field(required) });
    expect(create(subclass(Base, { default: 2 })).n).to.equal(2);
    expect(() => create(Base)).to.throw('required');
  });

  it('goes back to the new default after del, and listeners hear that', () => {
    const sub = new (subclass(base(observable), { default: 2 }))();
    const heard = hear(sub, 'n');
    sub.n = 3;
    del(sub, 'n');
    expect(heard).to.deep.equal([
      [2, 3],
      [3, 2],
    ]);
  });

  it('leaves a readonly field readonly', () => {
    const Sub = subclass(base(readonly), { default: 2 });
    expect([new Sub().n, create(Sub, { n: 3 }).n]).to.deep.equal([2, 3]);
    expectCode(() => (new Sub().n = 4), 'readonly');
  });

  it('shows the new default in saved data', () => {
    const Sub = subclass(model(base()), { default: 2 });
    expect([JSON.stringify(new Sub()), serialize(new Sub())]).to.deep.equal(['{"n":2}', { n: 2 }]);
  });

  it('is undone, for an object that has read the new default too', () => {
    class Sub extends base() {}
    const undo = extend(Sub.prototype, 'n', { default: 2 });
    const sub = new Sub();
    const before = sub.n;
    undo();
    expect([before, sub.n]).to.deep.equal([2, 1]);
  });

  it('gives one object a default of its own', () => {
    const Base = base();
    const one = new Base();
    extend(one, 'n', { default: 2 });
    expect([one.n, new Base().n]).to.deep.equal([2, 1]);
  });

  it("gives a subclass a static default, whatever is written to the base's field", () => {
    class Base {}
    define(Base, { n: field({ default: 1 }, positive) });
    class Sub extends Base {}
    class Leaf extends Sub {}
    class Plain extends Base {}
    extend(Sub, 'n', { default: 2 });
    const values = () => [Base.n, Plain.n, Sub.n, Leaf.n];
    expect(values()).to.deep.equal([1, 1, 2, 2]);
    Base.n = 5;
    expect(values()).to.deep.equal([5, 5, 2, 2]);
    Sub.n = 6;
    expect(values()).to.deep.equal([5, 5, 6, 6]);
    del(Sub, 'n');
    expect(values()).to.deep.equal([5, 5, 2, 2]);
    expect(() => (Sub.n = 0)).to.throw('must be positive');
  });

  it('leaves alone a field that a subclass declares afresh', () => {
    const Middle = subclass(base(), { default: 2 });
    const Fresh = classWith({ n: field({ default: 7 }) }, Middle);
    const fresh = new Fresh();
    expect([fresh.n, Reflect.get(Middle.prototype, 'n', fresh)]).to.deep.equal([7, 1]);
  });

  it("lets one object's factory read another's", () => {
    const Sub = subclass(base(), { factory: self => (self.parent ? self.parent.n + 1 : 1) });
    expect(Object.assign(new Sub(), { parent: new Sub() }).n).to.equal(2);
  });

  it('goes over a wrapper that other code has put around an earlier extension', () => {
    const Sub = subclass(base(), { default: 2 });
    const { get } = Object.getOwnPropertyDescriptor(Sub.prototype, 'n');
    Object.defineProperty(Sub.prototype, 'n', {
      get() {
        return get.call(this) * 10;
      },
    });
    extend(Sub.prototype, 'n', even);
    expect(new Sub().n).to.equal(20);
    expect(() => (new Sub().n = 3)).to.throw('must be even');
  });

  it('changes the doc of any attribute, and gives a default to a field only', () => {
    const Base = classWith({ n: property(() => 1) });
    expect(attributesOf(subclass(Base, { doc: 'One' }).prototype)[0].doc).to.equal('One');
    expectMisuse(() => subclass(Base, { default: 2 }), /Sub\.n is no field/);
  });

  it('refuses what field refuses, and a name that no base has', () => {
    expectMisuse(() => subclass(base(), { default: [] }), /a factory for an object/);
    expectMisuse(() => subclass(base(), { default: 1, factory: () => 1 }), /not both/);
    expectMisuse(() => subclass(base(), { defualt: 1 }), /defualt/);
    expectCode(() => subclass(class {}, { default: 1 }), 'missing', /Sub\.n does not exist/);
  });
});
