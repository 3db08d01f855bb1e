import { expect } from 'chai';
import {
  alias,
  assign,
  convert,
  create,
  define,
  field,
  isoDate,
  listOf,
  model,
  nested,
  nullable,
  oneOf,
  readonly,
  replace,
  required,
  restore,
  saveAs,
  serialize,
  setOf,
  toObject,
  transient,
  typed,
} from 'descry';
import {
  classWith,
  expectMisuse,
  issuesThrownBy,
  positive,
  thingWith,
} from '../../support/helpers.js';

const saved = value => JSON.parse(JSON.stringify(value));

describe('alias', () => {
  const Line = model(classWith({ price: field(positive, alias('unit_price')) }));

  it('is the key in saved data, while toObject keeps the name', () => {
    const line = create(Line, { price: 2 });
    expect(saved(line)).to.deep.equal({ unit_price: 2 });
    expect(serialize(line)).to.deep.equal({ unit_price: 2 });
    expect(toObject(line)).to.deep.equal({ price: 2 });
  });

  it('is taken by every function that loads', () => {
    const line = create(Line, { unit_price: 1 });
    expect(line.price).to.equal(1);
    expect(assign(line, { unit_price: 2 }).price).to.equal(2);
    expect(replace(line, { unit_price: 3 }).price).to.equal(3);
    expect(restore(line, { unit_price: 4 }).price).to.equal(4);
  });

  it('refuses the key and the name together, in either order', () => {
    for (const data of [
      { price: 1, unit_price: 1 },
      { unit_price: 1, price: 1 },
    ]) {
      expect(issuesThrownBy(() => create(Line, data))).to.deep.equal([
        { attribute: 'price', message: 'is given twice, by its name and as unit_price' },
      ]);
    }
  });

  it('does not let undefined under the key wipe out a value under the name', () => {
    const thing = thingWith({ price: field(alias('unit_price')) });
    expect(assign(thing, { price: 1, unit_price: undefined }).price).to.equal(1);
    expect(assign(thing, { unit_price: 2, price: undefined }).price).to.equal(2);
    expect(assign(thing, { unit_price: undefined }).price).to.equal(undefined);
  });

  it('leaves issues under the name', () => {
    expect(issuesThrownBy(() => create(Line, { unit_price: 0 }))).to.deep.equal([
      { attribute: 'price', message: 'must be positive' },
    ]);
  });

  it('refuses a key that another attribute has, or that is no string', () => {
    const Clash = classWith({ a: field(), b: field(alias('a')) });
    expectMisuse(() => create(Clash), /Thing\.a and b have the same key, a/);
    expectMisuse(() => alias(1), /a string as the key/);
    expectMisuse(() => alias('__proto__'), /a string as the key/);
  });
});

describe('transient', () => {
  it('is loaded and read as usual, and is not saved', () => {
    const thing = create(model(classWith({ a: field(), open: field(transient) })), {
      a: 1,
      open: true,
    });
    expect(toObject(thing)).to.deep.equal({ a: 1, open: true });
    expect(saved(thing)).to.deep.equal({ a: 1 });
    expect(serialize(thing)).to.deep.equal({ a: 1 });
  });
});

describe('saveAs', () => {
  const Account = model(classWith({ cents: field(convert(BigInt), saveAs(String)) }));

  it('makes a round trip for any type, with convert', () => {
    const account = create(Account, { cents: 2n ** 70n });
    expect(saved(account)).to.deep.equal({ cents: '1180591620717411303424' });
    expect(create(Account, saved(account)).cents).to.equal(2n ** 70n);
    expect(toObject(account)).to.deep.equal({ cents: 2n ** 70n });
  });

  it('is not asked about a field with no value', () => {
    expect(saved(new Account())).to.deep.equal({});
  });

  it('wins over what a built-in layer would save', () => {
    const Tagged = model(
      classWith({
        tags: field(
          saveAs(tags => [...tags].join()),
          setOf(),
        ),
      }),
    );
    expect(saved(create(Tagged, { tags: ['a', 'b'] }))).to.deep.equal({ tags: 'a,b' });
  });

  it('needs a function', () => {
    expectMisuse(() => saveAs('text'), /saveAs\(\)/);
  });
});

describe('JSON that version 0.1 wrote', () => {
  const TEXT =
    '{"id":7,"placed":"2026-03-04T12:00:00.000Z","note":null,"lines":[{"sku":"a","price":2.5,"quantity":1}],"source":"web"}';

  it('opens in the model that wrote it, and is written the same', () => {
    const Line = model(
      classWith({ sku: field(required), price: field(), quantity: field({ default: 1 }) }),
    );
    const Order = model(
      classWith(
        {
          id: field(readonly),
          placed: field(convert(value => new Date(value))),
          note: field(),
          lines: field(convert(lines => lines.map(line => create(Line, line)))),
        },
        class {
          source = 'shop';
        },
      ),
    );
    expect(JSON.stringify(create(Order, JSON.parse(TEXT)))).to.equal(TEXT);
  });

  it('opens in a model that has since gained the data layers', () => {
    const Line = classWith({
      sku: field(),
      price: field(alias('unit_price')),
      quantity: field(transient),
    });
    const Order = classWith({
      id: field(readonly),
      placed: field(isoDate, alias('placed_at')),
      note: field(nullable(typed(String))),
      lines: field(listOf(nested(Line))),
      source: field(oneOf('web', 'shop')),
    });
    expect(serialize(create(Order, JSON.parse(TEXT)))).to.deep.equal({
      id: 7,
      placed_at: '2026-03-04T12:00:00.000Z',
      note: null,
      lines: [{ sku: 'a', unit_price: 2.5 }],
      source: 'web',
    });
  });
});

describe('an object with very many fields', () => {
  it('is saved whole and in order, with defaults and without unset fields', () => {
    const names = Array.from({ length: 20_000 }, (_, i) => `f${i}`);
    const thing = thingWith({});
    const fields = names.map((name, i) => [name, i % 3 === 0 ? field({ default: i }) : field()]);
    define(thing, Object.fromEntries(fields));
    names.forEach((name, i) => i % 3 === 1 && (thing[name] = i));
    const expected = names.map((name, i) => [name, i]).filter(([, i]) => i % 3 !== 2);
    expect(Object.entries(serialize(thing))).to.deep.equal(expected);
  });
});
