import { createRequire } from 'node:module';
import { expect } from 'chai';
import {
  abstractAttribute,
  alias,
  assign,
  check,
  create,
  define,
  field,
  invariant,
  required,
  serialize,
  toObject,
} from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  issuesThrownBy,
  positive,
  thingWith,
} from '../../support/helpers.js';

const faultyIn = fn => issuesThrownBy(fn).map(({ attribute }) => attribute);

describe('what the model functions know of a class', () => {
  it('leaves out a field that a subclass replaces with a method', () => {
    class Sub extends classWith({ a: field(required), b: field({ default: 1 }) }) {
      a() {}
    }
    expect(toObject(create(Sub))).to.deep.equal({ b: 1 });
  });

  it('includes fields whose names are symbols', () => {
    const key = Symbol('key');
    const Base = classWith({ [key]: field(positive) });
    class Hiding extends Base {
      [key] = 1;
    }
    expect(create(Base, { [key]: 1 })[key]).to.equal(1);
    expect(faultyIn(() => create(Hiding))).to.deep.equal([key]);
  });

  it('is refused where another copy of the library has a part in it', () => {
    const other = createRequire(import.meta.url)('../../../dist/index.cjs');
    class Foreign {}
    other.define(Foreign.prototype, { a: other.field() });
    expectMisuse(() => create(Foreign), /Foreign\.a comes from another copy of descry/);
  });
});

describe('an object with attributes of its own', () => {
  it('is held to them, and its siblings are not', () => {
    const Item = classWith({ a: field({ default: 1 }) });
    const item = new Item();
    define(item, { b: field(required, alias('B')), c: abstractAttribute() });
    expect(faultyIn(() => check(item))).to.deep.equal(['c', 'b']);
    expect(serialize(assign(item, { B: 2 }))).to.deep.equal({ a: 1, B: 2 });
    expect(serialize(check(new Item()))).to.deep.equal({ a: 1 });
  });

  it('is still told of an own property that hides a field', () => {
    const item = thingWith({ a: field() });
    define(item, { b: field() });
    Object.defineProperty(item, 'a', { value: 1, enumerable: true });
    expectCode(() => toObject(item), 'hidden');
  });

  it('needs no class', () => {
    const bare = Object.create(null);
    define(bare, { a: abstractAttribute() });
    expect(() => check(bare)).to.throw('The object does not supply a');
  });

  it('shows the value that supplies an abstract attribute, and an own accessor', () => {
    const item = thingWith({ a: abstractAttribute() });
    item.a = 1;
    Object.defineProperty(item, 'b', { get: () => 2, enumerable: true });
    Object.defineProperty(item, 'c', { set() {}, enumerable: true });
    expect(toObject(item)).to.deep.equal({ a: 1, b: 2 });
  });
});

describe('check', () => {
  it('reports a default that is refused, and not the invariant that names it', () => {
    const Item = classWith({ n: field({ default: 0 }, positive) });
    invariant(Item.prototype, ['n'], item => item.n > 5, 'is too small');
    expect(issuesThrownBy(() => check(new Item()))).to.deep.equal([
      { attribute: 'n', message: 'must be positive' },
    ]);
  });

  it("lets through an error of an invariant's own", () => {
    const Item = classWith({ n: field({ default: 'x' }) });
    invariant(Item.prototype, ['n'], item => BigInt(item.n), 'is zero');
    expect(() => check(new Item())).to.throw(SyntaxError);
  });
});
