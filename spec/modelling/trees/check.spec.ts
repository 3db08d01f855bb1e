import { expect } from 'chai';
import {
  check,
  compose,
  computed,
  convert,
  create,
  del,
  field,
  invariant,
  listOf,
  mapOf,
  nested,
  nullable,
  optional,
  property,
  readonlyView,
  required,
  setOf,
  transient,
  typed,
  validate,
  ValidationError,
  writeOnly,
} from 'descry';
import { classWith, expectMisuse, issuesThrownBy, thingWith } from '../../support/helpers.js';

const deep = { deep: true };
const issuesOfTree = object => issuesThrownBy(() => check(object, deep));
const Price = classWith({
  currency: field(required),
  upper: computed(price => price.currency.toUpperCase()),
});
const euro = validate(price => price.currency === 'EUR', 'must be in euros');
const unique = validate(
  list => new Set(list.map(price => price.currency)).size === list.length,
  'must be unique',
);

describe('a deep check', () => {
  it('reports the issues of each model under the object, with their paths', () => {
    const Shop = classWith({
      main: field(nested(Price)),
      list: field(listOf(nullable(nested(Price)))),
      set: field(setOf(nested(Price))),
      rows: field(mapOf(listOf(nested(Price)))),
      tags: field(listOf(typed(String))),
    });
    const shop = create(Shop, {
      main: new Price(),
      list: [null, new Price()],
      set: [new Price()],
      rows: { a: [new Price()] },
      tags: ['a'],
    });
    expect(check(shop)).to.equal(shop);
    expect(() => check(shop.list, deep)).to.throw('Array.1.currency is required');
    expect(
      issuesOfTree(shop).map(({ attribute, path }) => [attribute, ...path].join('.')),
    ).to.deep.equal(['main.currency', 'list.1.currency', 'set.0.currency', 'rows.a.0.currency']);
  });

  it("reports a nested model's broken invariant", () => {
    const Tagged = classWith({ tags: field() });
    invariant(Tagged.prototype, ['tags'], one => one.tags.length > 0, 'needs a tag');
    const holder = create(classWith({ one: field(nested(Tagged)) }), { one: { tags: ['a'] } });
    expect(check(readonlyView(holder), deep).one).to.equal(holder.one);
    holder.one.tags.pop();
    expect(() => check(holder, deep)).to.throw('Thing.one needs a tag');
  });

  it('tries again the validators of a nested model, a collection and its items', () => {
    const Product = classWith({
      main: field(nested(Price), euro),
      all: field(listOf(nested(Price), euro)),
      some: field(listOf(nested(Price)), unique),
    });
    const [EUR, USD] = [{ currency: 'EUR' }, { currency: 'USD' }];
    const product = check(create(Product, { main: EUR, all: [EUR], some: [EUR, USD] }), deep);
    product.main.currency = product.all[0].currency = product.some[0].currency = 'USD';
    expect(issuesOfTree(product)).to.deep.equal([
      { attribute: 'main', message: 'must be in euros' },
      { attribute: 'all', message: 'must be in euros', path: [0] },
      { attribute: 'some', message: 'must be unique' },
    ]);
  });

  it('runs no converter, and no validator that stands before one or before nested', () => {
    const calls = [];
    const log = name => value => (calls.push(name), value);
    const Product = classWith({
      a: field(
        validate(log('before nested')),
        nested(Price),
        validate(log('before convert')),
        convert(log('convert')),
        validate(log('a')),
      ),
      b: field(validate(log('before items')), listOf(nested(Price))),
      c: field(validate(log('c')), listOf(validate(log('plain item')))),
      d: field(validate(log('plain field'))),
    });
    const product = create(Product, { a: { currency: 'EUR' }, b: [], c: [1], d: 1 });
    calls.length = 0;
    check(product, deep);
    expect(calls).to.deep.equal(['a', 'c']);
  });

  it("makes an issue of a validator's ValidationError, and passes on any other error", () => {
    let error;
    const thing = thingWith({
      price: field(
        nested(Price),
        validate(() => {
          if (error) throw error;
          return true;
        }),
      ),
    });
    thing.price = { currency: 'EUR' };
    error = new ValidationError([{ message: 'is odd' }]);
    expect(issuesOfTree(thing)).to.deep.equal([{ attribute: 'price', message: 'is odd' }]);
    error = new TypeError('a bug');
    expect(() => check(thing, deep)).to.throw(error);
  });

  it('adds nothing for a test that trips over a missing value', () => {
    const Amount = classWith({
      n: field(required, optional()),
      loose: field(required),
      text: computed(one => one.n.toFixed()),
    });
    const tests = [
      one => one.n > 0,
      one => one.text,
      one => {
        try {
          return one.n;
        } catch {
          return false;
        }
      },
    ];
    for (const test of tests) {
      const Holder = classWith({ amount: field(nested(Amount), validate(test)) });
      invariant(Holder.prototype, ['amount'], one => test(one.amount), 'is wrong');
      const holder = create(Holder, { amount: { n: 1, loose: 1 } });
      del(holder.amount, 'n');
      expect(issuesOfTree(holder)).to.deep.equal([
        { attribute: 'amount', message: 'is required', path: ['n'] },
      ]);
    }
  });

  it('adds nothing for a rule that throws an error of its own over a missing value', () => {
    const Holder = classWith({ price: field(nested(Price)) });
    const test = one => {
      try {
        return one.price.currency;
      } catch {
        throw new RangeError('no currency');
      }
    };
    invariant(Holder.prototype, ['price'], test, 'is wrong');
    const holder = create(Holder, { price: { currency: 'EUR' } });
    del(holder.price, 'currency');
    expect(issuesOfTree(holder)).to.have.length(1);
  });

  it('adds nothing for a rule that trips over the undefined which a required field stores', () => {
    const Holder = classWith({ price: field(nested(Price)) });
    invariant(Holder.prototype, ['price'], one => one.price.upper, 'is wrong');
    const holder = create(Holder, { price: { currency: 'EUR' } });
    holder.price.currency = undefined;
    expect(issuesOfTree(holder)).to.deep.equal([
      { attribute: 'price', message: 'is required', path: ['currency'] },
    ]);
  });

  it('still reports a test that fails for another reason than the missing value', () => {
    const Holder = classWith({ a: field(nested(Price)), b: field(nested(Price), euro) });
    const holder = create(Holder, { a: new Price(), b: { currency: 'EUR' } });
    holder.b.currency = 'USD';
    expect(issuesOfTree(holder).map(({ message }) => message)).to.deep.equal([
      'is required',
      'must be in euros',
    ]);
  });

  it('reports a shared model once, ends at a cycle, and does not follow a transient field', () => {
    const Node = classWith({
      id: field(required),
      next: field(listOf(nested(() => Node))),
      back: field(
        transient,
        nested(() => Node),
      ),
    });
    const [root, shared] = [create(Node, { id: 1, back: new Node() }), new Node()];
    root.next = [shared, shared, root];
    expect(issuesOfTree(root)).to.deep.equal([
      { attribute: 'next', message: 'is required', path: [0, 'id'] },
    ]);
  });

  it('follows a hand-written accessor, and hides what is under a writeOnly field', () => {
    const price = new Price();
    const thing = thingWith({
      secret: field(writeOnly, nested(Price)),
      own: compose(
        property(
          () => price,
          () => {},
        ),
        nested(Price),
      ),
    });
    thing.secret = new Price();
    expect(issuesOfTree(thing)).to.deep.equal([
      { attribute: 'secret', message: 'is not valid' },
      { attribute: 'own', message: 'is required', path: ['currency'] },
    ]);
  });

  it('stops at a depth of 500, and at 10,000 issues', () => {
    const Node = classWith({ next: field(nested(() => Node)) });
    const chain = length =>
      Array.from({ length }).reduce(next => create(Node, { next }), undefined);
    check(chain(500), deep);
    expect(issuesOfTree(chain(50_000)).map(({ message }) => message)).to.deep.equal([
      'is nested more than 500 deep, or contains itself',
    ]);
    const many = create(classWith({ all: field(listOf(nested(Price))) }), {
      all: Array.from({ length: 10_500 }, () => new Price()),
    });
    const issues = issuesOfTree(many);
    expect([issues.length, issues.at(-1).message]).to.deep.equal([
      10_000,
      'has 10,000 issues or more, and was not checked further',
    ]);
  });

  it('refuses a misspelt option, and still serves as a callback', () => {
    const things = [{ deep: 1 }];
    expectMisuse(() => check({}, { dep: true }), /options among deep/);
    new Set(things).forEach(check);
    expect([things.map(check), Array.from(things, check)]).to.deep.equal([things, things]);
  });
});
