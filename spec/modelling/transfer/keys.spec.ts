import { expect } from 'chai';
import { assign, computed, convert, create, define, field, listOf, toObject } from 'descry';
import { classWith, issuesThrownBy, positive, thrownBy } from '../../support/helpers.js';

const ignore = { unknown: 'ignore' };

describe('a symbol key in the data', () => {
  const stray = Symbol('stray');
  const Pair = classWith({ a: field(), b: field() });
  const refusal = [{ attribute: stray, message: 'is not a writable attribute' }];

  it('is dropped by create if the data gives every attribute a value', () => {
    expect(toObject(create(Pair, { a: 1, b: 2, [stray]: 3 }))).to.deep.equal({ a: 1, b: 2 });
  });

  it('is skipped if it is not enumerable', () => {
    expect(create(Pair, Object.defineProperty({ a: 1 }, stray, { value: 3 })).a).to.equal(1);
  });

  it('is refused otherwise', () => {
    expect(issuesThrownBy(() => create(Pair, { a: 1, [stray]: 3 }))).to.deep.equal(refusal);
    expect(issuesThrownBy(() => assign(new Pair(), { a: 1, b: 2, [stray]: 3 }))).to.deep.equal(
      refusal,
    );
  });

  it('is refused if the data makes up the number with a native setter', () => {
    const Thing = classWith(
      { a: field(), b: field() },
      class {
        set n(_) {}
      },
    );
    expect(issuesThrownBy(() => create(Thing, { a: 1, n: 1, [stray]: 3 }))).to.deep.equal(refusal);
  });

  it('is always written if it names an attribute or a class field', () => {
    const name = Symbol('name');
    const WithField = classWith(
      { a: field() },
      class {
        [name] = 0;
      },
    );
    const WithAttribute = classWith({ a: field(), [name]: field() });
    for (const type of [WithField, WithAttribute])
      expect(create(type, { a: 1, [name]: 2 })[name]).to.equal(2);
  });
});

describe('the keys of the data', () => {
  it('count only if they are its own', () => {
    const Pair = classWith({ a: field(), b: field() });
    const data = Object.assign(Object.create({ a: 1, typo: 1 }), { b: 2 });
    expect(toObject(create(Pair, data))).to.deep.equal({ b: 2 });
  });

  it('are written in their order, whatever that of the last data was', () => {
    const seen = [];
    const noted = field(convert(value => (seen.push(value), value)));
    const Three = classWith({ a: noted, b: noted, c: noted });
    create(Three, { a: 1, x: 0, b: 2, c: 3 }, ignore);
    create(Three, { x: 0, c: 4, a: 5, y: 0, b: 6 }, ignore);
    expect(seen).to.deep.equal([1, 2, 3, 4, 5, 6]);
  });

  it('reach a computed value that a layer has read before they were written', () => {
    const Thing = classWith({
      a: field(convert((_, self) => self.twice)),
      b: field({ default: 1 }),
      twice: computed(self => self.b * 2),
    });
    expect(create(Thing, { a: 0, b: 5 })).to.include({ a: 2, twice: 10 });
  });

  it('may be any number of ignored ones', () => {
    const One = classWith({ a: field() });
    const data = {
      ...Object.fromEntries(Array.from({ length: 1500 }, (_, i) => [`k${i}`, i])),
      a: 1,
    };
    for (let i = 0; i < 2; i++) expect(toObject(create(One, data, ignore))).to.deep.equal({ a: 1 });
  });

  it('meet the own properties of each instance, where those differ', () => {
    let name = 'x';
    const Thing = classWith(
      { a: field() },
      class {
        constructor() {
          if (name)
            Object.defineProperty(this, name, { value: 0, writable: true, enumerable: true });
        }
      },
    );
    expect(toObject(create(Thing, { y: 1 }, ignore))).to.deep.equal({ x: 0 });
    name = 'y';
    expect(toObject(create(Thing, { y: 1 }, ignore))).to.deep.equal({ y: 1 });
    name = undefined;
    expect(toObject(create(Thing, { y: 1 }, ignore))).to.deep.equal({});
    name = 'a';
    expect(() => create(Thing, { a: 5 })).to.throw('is hidden by a class field');
  });

  it('are no longer ignored once the class has such an attribute', () => {
    const Late = classWith({ a: field() });
    create(Late, { a: 1, b: 2 }, ignore);
    define(Late.prototype, { b: field() });
    expect(create(Late, { a: 1, b: 2 }, ignore).b).to.equal(2);
  });

  it("may have a getter, whose error is passed on as it is, with the object's values undone", () => {
    const error = new Error('no');
    let made;
    const Pair = classWith({
      a: field(convert((value, self) => ((made = self), value))),
      b: field(),
    });
    const data = {
      a: 1,
      get b() {
        throw error;
      },
    };
    expect(thrownBy(() => create(Pair, data))).to.equal(error);
    expect(toObject(made)).to.deep.equal({});
  });
});

describe('a layer beneath a collection', () => {
  it('refuses the whole collection in a load', () => {
    const Thing = classWith({
      list: field(
        listOf(),
        convert(({ length }) => length),
        positive,
      ),
    });
    expect(issuesThrownBy(() => create(Thing, { list: [] }))).to.deep.equal([
      { attribute: 'list', message: 'must be positive' },
    ]);
  });
});
