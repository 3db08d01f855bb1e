import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import {
  alias,
  assign,
  check,
  convert,
  create,
  field,
  listOf,
  mapOf,
  model,
  nested,
  replace,
  required,
  restore,
  saveAs,
  serialize,
  setOf,
  toObject,
  transient,
  writeOnly,
} from 'descry';
import { classWith, expectCode, issuesThrownBy, thingWith } from '../../support/helpers.js';

describe('serialize of an object whose state is out of sight', () => {
  const saved = value => serialize(Object.assign(thingWith({ value: field() }), { value })).value;
  const secret = Symbol();
  class Money {
    #cents = 5;
    get cents() {
      return this.#cents;
    }
  }

  for (const [title, value] of Object.entries({
    'a File': new File(['x'], 'a.txt'),
    'a Headers': new Headers({ a: '1' }),
    'a URLSearchParams': new URLSearchParams('q=tea'),
    'a WeakRef': new WeakRef({}),
    'a generator': (function* () {
      yield 1;
    })(),
    'an error of another realm': runInNewContext('Object.assign(new Error("x"), { code: 1 })'),
    'private fields': new Money(),
    "a base's private fields": new (class extends Money {})(),
    'a symbol key': new (class {
      [secret] = 1;
    })(),
  })) {
    it(`is refused for ${title}`, () => {
      const [{ attribute, message }] = issuesThrownBy(() => saved(value));
      expect([attribute, message]).to.deep.equal([
        'value',
        'cannot be saved as JSON. Give it saveAs(fn), or make it transient',
      ]);
    });
  }

  it('gives {} for one that has no state to save', () => {
    class Cash {
      static #made = 0;
      style = () => 'color: #fff;';
      pay = this.#count.bind(this);
      get label() {
        return 'cash';
      }
      #count() {
        return Cash.#made;
      }
    }
    const unset = thingWith({ a: field(transient) });
    const derived = Object.create(Object.create({ constructor: 'none' }));
    for (const value of [new Cash(), unset, derived, { [secret]: 1 }])
      expect(saved(value)).to.deep.equal({});
  });

  it('lets restore keep one that has no state, and replace a Map or an invalid date', () => {
    const marker = new (class {})();
    const thing = create(classWith({ a: field(), b: field(), c: field(), d: field() }), {
      a: marker,
      b: new Map(),
      c: new Date(NaN),
    });
    restore(thing, { a: {}, b: {}, c: null, d: [NaN] });
    expect(thing.a).to.equal(marker);
    expect([thing.b, thing.c, thing.d]).to.deep.equal([{}, null, [NaN]]);
  });

  it('gives the ordinary properties of one that has some', () => {
    expect(saved(Object.assign(new Money(), { unit: 'EUR' }))).to.deep.equal({ unit: 'EUR' });
  });
});

describe("a spread model under unknown: 'ignore'", () => {
  const ignore = { unknown: 'ignore' };
  const User = classWith({
    name: field(alias('login')),
    admin: field({ default: false }),
    other: field(),
  });
  const user = create(User, { name: 'a', admin: true });

  it('is refused where a value would be lost, in another class too', () => {
    for (const type of [User, classWith({ admin: field() })])
      expect(() => create(type, { ...user, name: 'b' }, ignore)).to.throw(
        'Copy its fields with toObject',
      );
    expect(() => assign(new User(), { ...user }, ignore)).to.throw('Copy its fields with toObject');
  });

  it('is taken where none would be', () => {
    expect(create(User, { ...user, login: 'b', admin: false }, ignore).name).to.equal('b');
    expect(toObject(replace(user, { ...user, name: 'b' }, ignore))).to.deep.equal({
      name: 'b',
      admin: true,
    });
    expect(create(classWith({ x: field(), y: field() }), { ...user, x: 1 }, ignore).x).to.equal(1);
  });
});

describe('a field that has the name of an own property of an Error', () => {
  const ApiError = classWith(
    { message: field(convert(String)), cause: field(), status: field({ default: 500 }) },
    Error,
  );

  it("starts from the constructor's argument in a model, whatever the first instance had", () => {
    const Model = model(ApiError);
    expect(serialize(create(Model, { message: 'a' }))).to.deep.equal({ message: 'a', status: 500 });
    expect(serialize(new Model())).to.deep.equal({ status: 500 });
    expect(serialize(new Model('boom', { cause: 1 }))).to.deep.equal({
      message: 'boom',
      cause: 1,
      status: 500,
    });
  });

  it('is reported as hidden in any other class', () => {
    expectCode(() => serialize(new ApiError('boom')), 'hidden');
  });
});

describe('a required field that holds undefined', () => {
  const missing = [{ attribute: 'email', message: 'is required' }];

  it('may be written so, and then fails check', () => {
    for (const layers of [[required], [required, writeOnly]]) {
      const user = create(classWith({ email: field(...layers) }), { email: 'a' });
      user.email = undefined;
      expect(issuesThrownBy(() => check(user))).to.deep.equal(missing);
    }
  });

  it('is refused from a converter, a factory, a constructor and replace', () => {
    const userOf = (descriptor, Base) => model(classWith({ email: descriptor }, Base));
    const Blank = class {
      constructor() {
        this.email = undefined;
      }
    };
    for (const make of [
      () =>
        create(
          userOf(
            field(
              required,
              convert(() => undefined),
            ),
          ),
          { email: '' },
        ),
      () => create(userOf(field({ factory: () => undefined }, required))),
      () => new (userOf(field(required), Blank))(),
      () => replace(create(userOf(field(required)), { email: 'a' }), { email: undefined }),
    ])
      expect(issuesThrownBy(make)).to.deep.equal(missing);
  });
});

describe('restore of a collection in which one model has changed', () => {
  const Upload = classWith({ name: field(), blob: field(transient) });
  const item = nested(Upload);
  const [a, b, c] = ['a', 'b', 'c'].map(name => ({ name, blob: name }));
  const all = value => (value instanceof Upload ? [value] : [...value.values()].flatMap(all));

  for (const [title, layer, files] of [
    ['a Map', mapOf(item), { a, b, c }],
    ['a Map whose models look alike', mapOf(item), { a: b, b, c: b }],
    ['a Map of lists', mapOf(listOf(item)), { x: [a, b], y: [c] }],
    ['a list of Maps', listOf(mapOf(item)), [{ a, b }, { c }]],
    ['a list of Sets', listOf(setOf(item)), [[a, b], [c]]],
  ]) {
    it(`keeps the other models of ${title}`, () => {
      const form = create(classWith({ files: field(layer) }), { files });
      const [saved, before] = [serialize(form), all(form.files)];
      before[0].name = 'changed';
      restore(form, saved);
      expect(serialize(form)).to.deep.equal(saved);
      expect(all(form.files).map((one, i) => one === before[i])).to.deep.equal([false, true, true]);
    });
  }

  it('keeps those of an inner collection that has moved, and none twice', () => {
    const form = create(classWith({ files: field(listOf(listOf(item))) }), {
      files: [[a], [a, b]],
    });
    const [saved, before] = [serialize(form), all(form.files)];
    form.files.shift();
    restore(form, saved);
    expect(all(form.files).map(one => before.indexOf(one))).to.deep.equal([-1, 1, 2]);
  });

  it('refuses data of the wrong kind, and loads inner collections that have a saveAs', () => {
    const form = create(classWith({ map: field(mapOf(item)), list: field(listOf(item)) }), {
      map: { a },
      list: [a],
    });
    expect(issuesThrownBy(() => restore(form, { map: [a], list: { a } }))).to.have.length(2);
    const asText = [
      convert(row => (typeof row === 'string' ? row.split(',') : row)),
      listOf(),
      saveAs(String),
    ];
    const table = create(classWith({ rows: field(listOf(...asText)) }), { rows: [['a'], ['b']] });
    expect(restore(table, { rows: ['a', 'b,c'] }).rows).to.deep.equal([['a'], ['b', 'c']]);
  });
});
