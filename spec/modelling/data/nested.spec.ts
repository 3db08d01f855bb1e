import { expect } from 'chai';
import {
  alias,
  convert,
  create,
  define,
  field,
  invariant,
  listOf,
  model,
  nested,
  nullable,
  readonly,
  required,
  serialize,
  typed,
} from 'descry';
import { classWith, expectMisuse, issuesThrownBy, thingWith } from '../../support/helpers.js';

const Address = model(class Address {});
define(Address.prototype, { city: field(required, typed(String)) });
const saved = value => JSON.parse(JSON.stringify(value));

describe('nested(Class)', () => {
  const Person = model(classWith({ home: field(nested(Address)) }));

  it('makes an instance of a plain object, in create and in a write', () => {
    const person = create(Person, { home: { city: 'Oslo' } });
    expect(person.home).to.be.instanceOf(Address);
    person.home = Object.assign(Object.create(null), { city: 'Rome' });
    expect(person.home).to.deep.equal(create(Address, { city: 'Rome' }));
  });

  it('passes an instance as it is, that of a subclass too', () => {
    const home = create(class extends Address {}, { city: 'Oslo' });
    expect(create(Person, { home }).home).to.equal(home);
  });

  it('refuses whatever else it is given', () => {
    for (const home of [null, 5, 'Oslo', [], new Map(), new Date(), new Person()]) {
      expect(issuesThrownBy(() => create(Person, { home }))).to.deep.equal([
        { attribute: 'home', message: 'must be a plain object or an instance of Address' },
      ]);
    }
  });

  it('keeps the old value, and names the whole place, when a write is refused', () => {
    const person = create(Person, { home: { city: 'Oslo' } });
    expect(() => (person.home = { city: 1 })).to.throw('Thing.home.city must be a string (got 1)');
    expect(person.home.city).to.equal('Oslo');
  });

  it('gives the path of a broken invariant inside', () => {
    const Range = classWith({ low: field(), high: field() });
    invariant(Range.prototype, ['low', 'high'], r => r.low <= r.high, 'is upside down');
    const Chart = classWith({ x: field(nested(Range)), ys: field(listOf(nested(Range))) });
    const bad = { low: 2, high: 1 };
    expect(issuesThrownBy(() => create(Chart, { x: bad, ys: [bad] }))).to.deep.equal([
      { attribute: 'x', message: 'is upside down' },
      { attribute: 'ys', path: [0], message: 'is upside down' },
    ]);
  });

  it('takes a function for a class that is defined later', () => {
    const Early = classWith({ late: field(nested(() => Late)) });
    class Late {}
    expect(create(Early, { late: {} }).late).to.be.instanceOf(Late);
  });

  it('saves the fields of a class that is no model', () => {
    const Point = classWith({ x: field(alias('X')) });
    const Shape = model(classWith({ at: field(nested(Point)) }));
    expect(saved(create(Shape, { at: { x: 1 } }))).to.deep.equal({ at: { X: 1 } });
  });

  it('speaks of a class that has no name', () => {
    const thing = thingWith({ part: field(nested(class {})) });
    expect(() => (thing.part = 1)).to.throw('an instance of its class');
  });

  it('needs a class', () => {
    expectMisuse(() => nested(undefined), /a class, or a function that gives one/);
    const thing = thingWith({ part: field(nested(() => undefined)) });
    expectMisuse(() => (thing.part = {}), /a function that gives a class/);
  });
});

describe('nested(key, table)', () => {
  class Pet {}
  define(Pet.prototype, { name: field(typed(String)) });
  class Cat extends Pet {}
  class Lion extends Cat {}
  const ownerOf = (...args) => model(classWith({ pet: field(nullable(nested(...args))) }));
  const Owner = ownerOf('kind', { cat: Cat, lion: () => Lion });

  it('makes the class that the tag names, and saves the tag of the nearest class', () => {
    for (const [kind, type] of [
      ['cat', Cat],
      ['lion', Lion],
    ]) {
      const owner = create(Owner, { pet: { kind, name: 'Tom' } });
      expect(owner.pet.constructor).to.equal(type);
      expect(saved(owner)).to.deep.equal({ pet: { kind, name: 'Tom' } });
    }
    const pet = new (class extends Lion {})();
    expect(saved(create(Owner, { pet }))).to.deep.equal({ pet: { kind: 'lion' } });
    expect(saved(create(Owner, { pet: null }))).to.deep.equal({ pet: null });
  });

  it("counts only the table's own keys", () => {
    for (const kind of ['dog', 'constructor', '__proto__', 'toString', ['cat'], null, undefined]) {
      expect(issuesThrownBy(() => create(Owner, saved({ pet: { kind } })))).to.deep.equal([
        { attribute: 'pet', path: ['kind'], message: 'must be one of "cat", "lion"' },
      ]);
    }
  });

  it('refuses an instance of a class that is not in the table', () => {
    expect(() => create(Owner, { pet: new Pet() })).to.throw('an instance of Cat or Lion');
  });

  it('gives the tag, a number too, to a class that has such a field', () => {
    const V2 = model(classWith({ version: field(readonly) }));
    const owner = create(ownerOf('version', { 2: V2 }), { pet: { version: 2 } });
    expect(saved(owner)).to.deep.equal({ pet: { version: 2 } });
  });

  it('makes the round trip where the field that holds the tag has an alias', () => {
    const Dog = classWith({ kind: field(alias('type')) });
    for (const key of ['kind', 'type']) {
      const Keeper = ownerOf(key, { dog: Dog });
      const keeper = create(Keeper, { pet: { [key]: 'dog' } });
      expect(create(Keeper, saved(keeper))).to.deep.equal(keeper);
    }
  });

  it('saves as it is a value that a layer beneath has put in its place', () => {
    const thing = thingWith({
      pet: field(
        nested('kind', { cat: Cat }),
        convert(({ name }) => ({ name })),
      ),
    });
    thing.pet = { kind: 'cat', name: 'Tom' };
    expect(serialize(thing)).to.deep.equal({ pet: { name: 'Tom' } });
  });

  it('needs a table of classes', () => {
    expectMisuse(() => nested('kind'), /a table of classes/);
    expectMisuse(() => nested('kind', {}), /a table of classes/);
    expectMisuse(() => nested('kind', { cat: 'Cat' }), /a class/);
  });
});
