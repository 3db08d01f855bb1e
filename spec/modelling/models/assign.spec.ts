import { expect } from 'chai';
import {
  assign,
  batch,
  cached,
  check,
  compose,
  convert,
  create,
  define,
  extend,
  field,
  invariant,
  masking,
  observable,
  observe,
  property,
  readonly,
  required,
  validate,
  ValidationError,
} from 'descry';
import { z } from 'zod';
import {
  classWith,
  expectMisuse,
  hear,
  issuesThrownBy,
  positive,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

describe('assign', () => {
  it('writes all values, then notifies as one batch, and returns the object', () => {
    const thing = Object.assign(thingWith({ a: field(observable), b: field(observable) }), {
      plain: 0,
    });
    const seen = [];
    observe(thing, () => seen.push([thing.a, thing.b, thing.plain]));
    expect(assign(thing, { a: 1, b: 2, plain: 3 })).to.equal(thing);
    expect(seen).to.deep.equal([
      [1, 2, 3],
      [1, 2, 3],
    ]);
  });

  it('leaves all as it was when it is refused, with unset fields unset and no converter run again', () => {
    let conversions = 0;
    const thing = thingWith({
      set: field(convert(n => (conversions++, n))),
      unset: field(required),
      lazy: masking(() => 0),
      loose: { get: () => 0 },
      layered: compose({ get: () => 0 }, positive),
      bad: field(positive),
    });
    extend(Object.assign(thing, { set: 1, plain: 1, taken: 1 }), 'taken', positive);
    const before = Object.getOwnPropertyDescriptors(thing);
    issuesThrownBy(() =>
      assign(thing, {
        set: 2,
        unset: 2,
        lazy: 2,
        loose: 2,
        layered: 2,
        plain: 2,
        taken: 2,
        bad: 0,
      }),
    );
    expect(Object.getOwnPropertyDescriptors(thing)).to.deep.equal(before);
    expect([conversions, thing.taken, thing.layered]).to.deep.equal([2, 1, 0]);
  });

  it('lets no listener or cache see the values in between', () => {
    const thing = thingWith({
      a: field({ default: 1 }, observable),
      tied: cached(self => [self.a], { dependsOn: ['a'] }),
      loose: cached(self => self.a),
      bad: field(validate((_, self) => self.tied[0] + self.loose < 0)),
    });
    const [heard, tied] = [hear(thing, 'a'), thing.tied];
    issuesThrownBy(() => assign(thing, { a: 5, bad: 0 }));
    expect([heard, thing.loose]).to.deep.equal([[], 1]);
    expect(thing.tied).to.equal(tied);
  });

  it("keeps an outer batch's earlier changes when it is refused", () => {
    const thing = thingWith({ a: field({ default: 1 }, observable, positive) });
    const heard = hear(thing, 'a');
    batch(() => {
      thing.a = 2;
      issuesThrownBy(() => assign(thing, { a: 3, typo: 1 }));
    });
    expect(heard).to.deep.equal([[1, 2]]);
  });

  it('reports three bad values in one error, each with its attribute and any path', () => {
    const thing = thingWith({
      n: field(positive),
      id: field({ default: 1 }, readonly),
      tags: field(validate(z.array(z.string('must be text')))),
    });
    const error = thrownBy(() => assign(thing, { n: 0, id: 2, tags: ['a', 1] }));
    expect(error.issues).to.deep.equal([
      { attribute: 'n', message: 'must be positive' },
      { attribute: 'id', message: 'is read-only' },
      { attribute: 'tags', message: 'must be text', path: [1] },
    ]);
    expect(error.message).to.equal(
      'Thing.n must be positive (got 0)\nThing.id is read-only\nThing.tags.1 must be text',
    );
  });

  it("collects a user's ValidationError, and rolls back for any other error, which passes unchanged", () => {
    const thing = thingWith({
      a: field(),
      b: field(
        convert(error => {
          throw error;
        }),
      ),
    });
    const mine = new ValidationError([{ attribute: 'b', message: 'is mine' }]);
    expect(thrownBy(() => assign(thing, { a: 1, b: mine })).message).to.equal('Thing.b is mine');
    const error = new RangeError('other');
    expect(thrownBy(() => assign(thing, { a: 1, b: error }))).to.equal(error);
    expect(thing.a).to.equal(undefined);
  });

  it("gives a nested model's issues a path", () => {
    const Inner = classWith({ n: field(positive) });
    invariant(Inner.prototype, ['n'], self => self.n < 9, 'is too big');
    const thing = thingWith({ inner: field(convert(values => create(Inner, values))) });
    expect(issuesThrownBy(() => assign(thing, { inner: { n: 0 } }))).to.deep.equal([
      { attribute: 'inner', message: 'must be positive', path: ['n'] },
    ]);
    expect(issuesThrownBy(() => assign(thing, { inner: { n: 9 } }))).to.deep.equal([
      { attribute: 'inner', message: 'is too big' },
    ]);
  });

  it('suggests the right key for a misspelt one', () => {
    const thing = Object.assign(thingWith({ width: field(), widths: property(() => 1) }), {
      colour: 1,
    });
    const messages = issuesThrownBy(() => assign(thing, { widths: 1, Color: 1, zz: 1 })).map(
      issue => issue.message,
    );
    expect(messages).to.deep.equal([
      'is not a writable attribute. Did you mean width?',
      'is not a writable attribute. Did you mean colour?',
      'is not a writable attribute',
    ]);
  });

  it('runs a hand-written setter last, and not at all if anything else is refused', () => {
    const sent = [];
    const thing = thingWith({
      wire: property(undefined, (self, value) => sent.push([value, self.n])),
      n: field(positive),
    });
    issuesThrownBy(() => assign(thing, { wire: 1, n: 0 }));
    assign(thing, { wire: 2, n: 3 });
    expect(sent).to.deep.equal([[2, 3]]);
  });

  it('cannot roll back what a hand-written setter stores outside fields, and says so to listeners', () => {
    let raw = 0;
    const thing = thingWith({
      a: compose(
        property(
          () => raw,
          (_, value) => (raw = value),
        ),
        observable,
      ),
      b: compose(
        property(undefined, () => {}),
        positive,
      ),
    });
    const heard = hear(thing, 'a');
    issuesThrownBy(() => assign(thing, { a: 1, b: 0 }));
    expect([thing.a, heard]).to.deep.equal([1, [[0, 1]]]);
  });

  it("rolls back another object's fields, but does not gut one that was constructed meanwhile", () => {
    const Part = classWith({ n: field() });
    const part = create(Part, { n: 1 });
    let made;
    const thing = thingWith({
      a: field(convert(n => (made = create(Part, { n: (part.n = n) })))),
      bad: field(positive),
    });
    issuesThrownBy(() => assign(thing, { a: 2, bad: 0 }));
    expect([part.n, made.n]).to.deep.equal([1, 2]);
  });

  it('refuses a frozen object, a hiding class field and values that are no record', () => {
    const Thing = classWith({ x: field() });
    const frozen = Object.freeze(Object.assign(new Thing(), { plain: 1 }));
    expect(
      issuesThrownBy(() => assign(frozen, { x: 1, plain: 2 })).map(({ message }) => message),
    ).to.deep.equal(Array(2).fill('cannot be changed: the object is frozen'));
    expect(() =>
      assign(
        new (class Sub extends Thing {
          x = 1;
        })(),
        { x: 2 },
      ),
    ).to.throw('Sub.x is hidden by a class field');
    for (const bad of [null, 'text', [], new Map()])
      expect(() => assign(new Thing(), bad)).to.throw(ValidationError, 'needs an object of values');
  });

  it('takes back what was assigned to a non-data descriptor beneath layers', () => {
    const computed = compose({ get: () => 1 }, positive);
    const thing = thingWith({ size: computed, n: computed });
    issuesThrownBy(() => assign(thing, { size: 2, n: 0 }));
    expect(thing.size).to.equal(1);
    thing.size = 3;
    issuesThrownBy(() => assign(thing, { size: 4, n: 0 }));
    expect(thing.size).to.equal(3);
  });
});

describe('input from strangers', () => {
  class Account {
    callback = () => 'own';
    method() {
      return 'method';
    }
  }
  define(Account.prototype, { name: field({ default: 'nobody' }) });

  for (const [title, take] of [
    ['assign', values => assign(new Account(), values)],
    ['create', values => create(Account, values)],
  ]) {
    it(`reaches no prototype, method or storage through ${title}`, () => {
      const keys = [
        '__proto__',
        'constructor',
        'prototype',
        'method',
        'callback',
        'toString',
        '__defineGetter__',
      ];
      const hostile = JSON.parse(`{${keys.map(key => `"${key}":{"polluted":true}`)}}`);
      expect(issuesThrownBy(() => take(hostile)).map(({ attribute }) => attribute)).to.deep.equal(
        keys,
      );
      expect([{}.polluted, new Account().polluted, new Account().method()]).to.deep.equal([
        undefined,
        undefined,
        'method',
      ]);
    });

    it(`is refused by ${title} with a short message, even with 100,000 unknown keys`, () => {
      const values = Object.fromEntries(
        Array.from({ length: 100_000 }, (_, i) => [i ? `key${i}` : 'n'.repeat(1e6), i]),
      );
      const error = thrownBy(() => take(values));
      expect(error.issues).to.have.length(10_000);
      expect(error.message)
        .to.match(/and 9990 more$/)
        .and.have.length.below(1000);
    });
  }

  it("cannot reach storage by a spread of another instance, nor a function's prototype", () => {
    const [a, b] = [create(Account, { name: 'a' }), create(Account, { name: 'b' })];
    const { callback: _, ...storage } = b;
    expect(issuesThrownBy(() => assign(a, storage))).to.have.length(1);
    expect(a.name).to.equal('a');
    expect(issuesThrownBy(() => assign(function () {}, { prototype: {} }))).to.have.length(1);
  });
});

describe('create', () => {
  it('gives initial values, which readonly accepts and nobody hears, then checks', () => {
    const Thing = classWith({
      id: field({ default: 0 }, readonly, observable),
      name: field(required),
    });
    const heard = hear(Thing.prototype, 'id');
    expect([create(Thing, { id: 7, name: '' }).id, heard]).to.deep.equal([7, []]);
    expect(issuesThrownBy(() => create(Thing))).to.deep.equal([
      { attribute: 'name', message: 'is required' },
    ]);
    expectMisuse(() => create({}), /needs a class/);
  });

  it('runs no factory for a value that it is given', () => {
    const Thing = classWith({ x: field({ factory: () => expect.fail('ran') }) });
    expect(check(create(Thing, { x: 1 })).x).to.equal(1);
  });
});
