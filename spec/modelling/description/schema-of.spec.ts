import { sValidator } from '@hono/standard-validator';
import { expect } from 'chai';
import { Hono } from 'hono';
import {
  alias,
  assign,
  convert,
  create,
  field,
  isoDate,
  listOf,
  model,
  nested,
  required,
  schemaOf,
  validate,
  ValidationError,
} from 'descry';
import {
  classWith,
  expectMisuse,
  issuesThrownBy,
  positive,
  thingWith,
} from '../../support/helpers.js';

const Line = model(classWith({ price: field(required, positive, alias('unit_price')) }));
const Order = model(
  classWith({
    placed: field(required, isoDate, alias('placed_at')),
    lines: field(listOf(nested(Line)), alias('line_items')),
  }),
);
const good = { placed_at: '2026-03-04', line_items: [{ unit_price: 2 }] };
const run = (data, type = Order, options = undefined) =>
  schemaOf(type, options)['~standard'].validate(data);
const pathsOf = data => run(data).issues.map(({ path }) => path);

describe('schemaOf', () => {
  it('is a Standard Schema whose output is an instance', () => {
    expect(schemaOf(Order)['~standard']).to.include({ version: 1, vendor: 'descry' });
    expect(run(good)).to.deep.equal({ value: create(Order, good) });
    expect(run(good).value).to.be.instanceOf(Order);
  });

  it('gives paths by the keys that the input used, and by alias for what is missing', () => {
    expect(pathsOf({ line_items: [{ unit_price: 0 }, { price: 0 }, {}] })).to.deep.equal([
      ['line_items', 0, 'unit_price'],
      ['line_items', 1, 'price'],
      ['line_items', 2, 'unit_price'],
      ['placed_at'],
    ]);
    expect(pathsOf({ placed: 1, lines: [null], x: 1 })).to.deep.equal([
      ['x'],
      ['placed'],
      ['lines', 0],
    ]);
  });

  it('gives an issue for data of any other shape', () => {
    for (const data of [undefined, null, 'text', 5, []]) {
      expect(run(data)).to.deep.equal({
        issues: [{ message: 'needs an object of values', path: [] }],
      });
    }
  });

  it('gives the issues that a constructor throws', () => {
    class Closed {
      constructor() {
        throw new ValidationError([{ attribute: 'door', message: 'is shut' }]);
      }
      open() {}
    }
    expect(run({}, Closed)).to.deep.equal({ issues: [{ message: 'is shut', path: ['door'] }] });
  });

  it('takes the options of create', () => {
    expect(run({ ...good, x: 1 }, Order, { unknown: 'ignore' })).to.deep.equal(run(good));
  });

  it("lets through an error of the user's that is no ValidationError", () => {
    expect(() => run({ n: 'x' }, classWith({ n: field(convert(BigInt)) }))).to.throw(SyntaxError);
  });

  it('serves as the schema of another attribute', () => {
    const thing = thingWith({ order: field(validate(schemaOf(Order))) });
    expect(assign(thing, { order: good }).order).to.be.instanceOf(Order);
    expect(issuesThrownBy(() => (thing.order = {}))).to.deep.equal([
      { attribute: 'order', path: ['placed_at'], message: 'is required' },
    ]);
  });

  it('needs a class', () => {
    expectMisuse(() => schemaOf({}), /schemaOf\(\)/);
  });
});

describe("schemaOf in Hono's validator", () => {
  const app = new Hono().post('/orders', sValidator('json', schemaOf(Order)), context => {
    const order = context.req.valid('json');
    return context.json({ year: order.placed.getUTCFullYear(), order });
  });
  const post = data =>
    app.request('/orders', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(data),
    });

  it('hands the route an instance', async () => {
    expect(await (await post(good)).json()).to.deep.equal({
      year: 2026,
      order: { ...good, placed_at: '2026-03-04T00:00:00.000Z' },
    });
  });

  it('answers bad data with its paths', async () => {
    const response = await post({ line_items: [{ unit_price: 2 }, { unit_price: -2 }] });
    expect(response.status).to.equal(400);
    expect((await response.json()).error).to.deep.equal([
      { path: ['line_items', 1, 'unit_price'], message: 'must be positive' },
      { path: ['placed_at'], message: 'is required' },
    ]);
  });
});
