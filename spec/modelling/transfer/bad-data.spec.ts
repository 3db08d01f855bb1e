import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import {
  alias,
  assign,
  compose,
  convert,
  create,
  field,
  invariant,
  listOf,
  nested,
  property,
  replace,
  required,
  restore,
  serialize,
  typed,
  validate,
  ValidationError,
} from 'descry';
import {
  classWith,
  expectMisuse,
  issuesThrownBy,
  positive,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

const UNKNOWN = 'is not a writable attribute';

describe('bad data', () => {
  const Line = classWith({ sku: field(required, typed(String)), price: field(positive) });
  const Order = classWith({
    id: field(required),
    total: field(typed(Number)),
    lines: field(listOf(nested(Line))),
  });

  it('is one error with every bad key, bad value and missing field, each once', () => {
    const data = { total: 'x', lines: [{ sku: 'a' }, { sku: 1 }, { price: 0, x: 1 }], extra: 1 };
    expect(issuesThrownBy(() => create(Order, data))).to.deep.equal([
      { attribute: 'extra', message: UNKNOWN },
      { attribute: 'total', message: 'must be a number' },
      { attribute: 'lines', path: [1, 'sku'], message: 'must be a string' },
      { attribute: 'lines', path: [2, 'x'], message: UNKNOWN },
      { attribute: 'lines', path: [2, 'price'], message: 'must be positive' },
      { attribute: 'lines', path: [2, 'sku'], message: 'is required' },
      { attribute: 'id', message: 'is required' },
    ]);
  });

  it('is a ValidationError whatever stands in place of the object', () => {
    const Free = classWith({ n: field() });
    const Outer = classWith({ inner: field(convert(data => create(Free, data))) });
    const message = 'needs an object of values';
    for (const data of [null, 5, 'text', true, [], new Map(), new Date(), Promise.resolve({})]) {
      for (const load of [assign, replace, restore, () => create(Free, data)]) {
        expect(issuesThrownBy(() => load(new Free(), data))).to.deep.equal([{ message }]);
      }
      expect(issuesThrownBy(() => create(Outer, { inner: data }))).to.deep.equal([
        { attribute: 'inner', message },
      ]);
    }
  });

  it('is not reported again by a factory or an invariant that reads it', () => {
    const Page = classWith({
      name: field(required, typed(String)),
      slug: field({ factory: self => self.name.toLowerCase() }),
      link: field({ factory: self => `/${self.slug}` }),
      size: field({ default: 1 }),
    });
    invariant(Page.prototype, ['size'], self => self.name.length >= self.size, 'is too short');
    expect(issuesThrownBy(() => create(Page, {}))).to.deep.equal([
      { attribute: 'name', message: 'is required' },
    ]);
    expect(issuesThrownBy(() => create(Page, { name: 1 }))).to.deep.equal([
      { attribute: 'name', message: 'must be a string' },
    ]);
  });

  it('is not reported again by a layer that reads it, under an alias or inside a list', () => {
    const above = validate((n, self) => n > self.low);
    const Range = classWith({
      low: field(required, typed(Number)),
      high: field(above, alias('max')),
      marks: field(listOf(above)),
    });
    for (const rest of [{ high: 1 }, { max: 1 }, { marks: [1, 2] }]) {
      for (const low of ['x', undefined]) {
        const issues = issuesThrownBy(() => create(Range, { low, ...rest }));
        expect(issues.map(({ attribute }) => attribute)).to.deep.equal(['low']);
      }
    }
  });

  it('is still reported for the items of a list that are bad in themselves', () => {
    const Range = classWith({
      low: field(required),
      marks: field(
        listOf(
          typed(Number),
          validate((n, self) => n > self.low),
        ),
      ),
    });
    expect(issuesThrownBy(() => create(Range, { marks: ['x', 1] }))[0]).to.deep.equal({
      attribute: 'marks',
      path: [0],
      message: 'must be a number',
    });
  });

  it('includes what the checks above a hand-written setter refuse, though that is not run', () => {
    const written = [];
    const thing = thingWith({
      a: compose(property({ set: (_, value) => written.push(value) }), positive),
      b: field(positive),
    });
    const refused = values =>
      issuesThrownBy(() => assign(thing, values)).map(({ attribute }) => attribute);
    expect(refused({ a: 0, b: 0 })).to.deep.equal(['b', 'a']);
    expect(refused({ a: 1, b: 0 })).to.deep.equal(['b']);
    expect(written).to.deep.equal([]);
  });

  it('is not let through by a ValidationError that lists nothing', () => {
    const error = new ValidationError([]);
    const Mute = classWith({
      n: field(
        convert(() => {
          throw error;
        }),
      ),
    });
    expect(thrownBy(() => create(Mute, { n: 1 }))).to.equal(error);
  });

  it('reaches a layer that catches it as an error with issues, a message and a stack', () => {
    let seen;
    const reworded = convert(data => {
      try {
        return create(Line, data);
      } catch (error) {
        error.message = `In a line: ${error.message}`;
        seen = [error instanceof ValidationError, error.issues, error.message, typeof error.stack];
        throw error;
      }
    });
    expect(
      issuesThrownBy(() => create(classWith({ line: field(reworded) }), { line: {} })),
    ).to.deep.equal([{ attribute: 'line', path: ['sku'], message: 'is required' }]);
    expect(seen).to.deep.equal([
      true,
      [{ attribute: 'sku', message: 'is required' }],
      'In a line: Thing.sku is required',
      'string',
    ]);
  });
});

describe('an unknown key', () => {
  const Inner = classWith({ n: field(positive) });
  const Outer = classWith({
    status: field(),
    createdAt: field(alias('created_on')),
    list: field(listOf(nested(Inner))),
  });

  it('is dropped at every level on request, and only for that call', () => {
    const data = { x: 1, list: [{ n: 1, y: 2 }] };
    for (const load of [assign, replace, restore, (_, ...rest) => create(Outer, ...rest)]) {
      expect(serialize(load(new Outer(), data, { unknown: 'ignore' }))).to.deep.equal({
        list: [{ n: 1 }],
      });
      for (const options of [undefined, {}, { unknown: 'refuse' }]) {
        expect(issuesThrownBy(() => load(new Outer(), data, options))).to.have.length(2);
      }
    }
    expect(() => (new Outer().list = data.list)).to.throw(UNKNOWN);
  });

  it('is any that cannot be written, and never reaches a prototype', () => {
    const Shape = classWith({ area: property({ get: () => 1 }) });
    const data = JSON.parse('{"area":2,"toString":1,"constructor":1,"__proto__":{"a":1}}');
    const shape = create(Shape, data, { unknown: 'ignore' });
    expect(Reflect.ownKeys(shape)).to.deep.equal([]);
    expect(Object.getPrototypeOf(shape)).to.equal(Shape.prototype);
  });

  it('does not excuse a bad value when it is ignored', () => {
    expect(() => create(Inner, { n: 0, x: 1 }, { unknown: 'ignore' })).to.throw('must be positive');
  });

  it('has only two treatments', () => {
    expectMisuse(() => create(Outer, {}, { unknown: 'keep' }), /"refuse" or "ignore"/);
  });

  it('gets a suggestion only where a name or an alias is near', () => {
    const messageFor = key => issuesThrownBy(() => create(Outer, { [key]: 1 }))[0].message;
    expect(messageFor('stauts')).to.equal(`${UNKNOWN}. Did you mean status?`);
    expect(messageFor('createdat')).to.equal(`${UNKNOWN}. Did you mean createdAt?`);
    expect(messageFor('created_no')).to.equal(`${UNKNOWN}. Did you mean created_on?`);
    for (const key of ['total', 'x', '']) expect(messageFor(key)).to.equal(UNKNOWN);
  });
});

describe("a ValidationError of the user's", () => {
  it('may be given another name', () => {
    const error = Object.assign(new ValidationError([{ message: 'is off' }]), {
      name: 'FormError',
    });
    expect(String(error)).to.equal('FormError: is off');
  });

  it('does not turn an object in its path into text', () => {
    const step = { toString: () => expect.fail('a step was turned into text') };
    expect(
      new ValidationError([{ attribute: 'a', path: [step, 1], message: 'is off' }]).message,
    ).to.equal('a.?.1 is off');
  });
});

describe("a schema's refusal", () => {
  it('has a path that ends where the keys do', () => {
    const thing = thingWith({
      set: field(validate(v.set(v.number()))),
      map: field(validate(v.object({ byUser: v.map(v.any(), v.number()) }))),
    });
    const user = { toString: () => expect.fail('a key was turned into text') };
    const data = { set: new Set(['x']), map: { byUser: new Map([[user, 'x']]) } };
    expect(issuesThrownBy(() => assign(thing, data)).map(({ path }) => path)).to.deep.equal([
      undefined,
      ['byUser'],
    ]);
  });

  it('names both causes when it comes as a promise', () => {
    const thing = thingWith({ url: field(validate(z.string().refine(text => new URL(text)))) });
    expectMisuse(() => (thing.url = 'no url'), /schema is async.*yup.*checks threw.*zod/);
  });
});
