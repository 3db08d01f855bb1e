import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';

const SERVE = ['--import', 'tsx', 'examples/order-api/serve.ts'];
const envWith = settings => ({ ...process.env, NODE_OPTIONS: '', ...settings });
const order = JSON.parse(readFileSync('examples/order-editor/order.json', 'utf8'));

describe('the order API', () => {
  let server, address;

  before(async function () {
    this.timeout(60_000);
    const env = envWith({ ORDERS_PORT: '0', ORDERS_PAGE_SIZE: '2' });
    server = spawn(process.execPath, SERVE, { env, stdio: ['ignore', 'pipe', 'inherit'] });
    [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(await once(server.stdout, 'data'));
    const others = [
      { kind: 'wholesale', customer: 'Mill', placed: '2026-06-01' },
      { ...order, customer: 'Inn' },
    ];
    for (const one of [order, ...others])
      expect((await send('POST', '/orders', { order: one }))[0]).to.equal(201);
  });
  after(() => server.kill());

  async function send(method, path, data) {
    const body = typeof data === 'object' ? JSON.stringify(data) : data;
    const response = await fetch(address + path, { method, ...(body && { body }) });
    return [response.status, await response.json().catch(() => undefined)];
  }
  const customers = async query =>
    (await send('GET', `/orders?${query}`))[1].map(one => one.order.customer);
  const refusal = (...issues) => [400, { issues }];

  it('filters by its query, and gives no more than the page size of its settings', async () => {
    expect(await customers('')).to.deep.equal([order.customer, 'Mill']);
    expect(await customers('kind=retail&since=')).to.deep.equal([order.customer, 'Inn']);
    expect(await customers('kind=retail&kind=wholesale&since=2026-05-01')).to.deep.equal(['Mill']);
    expect(await customers('min_total=1e3')).to.deep.equal([]);
  });

  it('patches one field of one line, and keeps the rest', async () => {
    const [status, body] = await send('PATCH', '/orders/3', {
      order: { lines: [{ id: '2', quantity: 3 }] },
    });
    expect([status, body.order.customer, body.order.lines]).to.deep.equal([
      200,
      'Inn',
      [{ id: '2', item: 'Stoneware teapot', quantity: 3, unit_price: 42 }],
    ]);
  });

  it('refuses a patch that breaks the credit limit, and changes nothing', async () => {
    const before = await send('GET', '/orders');
    expect(
      await send('PATCH', '/orders/1', {
        order: { customer: 'New', lines: [{ id: '2', quantity: 99 }] },
      }),
    ).to.deep.equal(
      refusal({ attribute: 'order', message: 'puts the total over the credit limit' }),
    );
    expect(await send('GET', '/orders')).to.deep.equal(before);
  });

  it('answers bad requests with their issues', async () => {
    expect(
      await send('POST', '/orders', {
        order: { ...order, kind: 'wholesale', discount: 5, lines: [{ quantity: '1' }] },
      }),
    ).to.deep.equal(
      refusal(
        { attribute: 'order', message: 'must be a whole number', path: ['lines', 0, 'quantity'] },
        { attribute: 'order', message: 'must be at least 10 for wholesale', path: ['discount'] },
      ),
    );
    expect(await send('POST', '/orders', '{')).to.deep.equal(
      refusal({ message: 'The body must be JSON' }),
    );
    expect(await send('PATCH', '/orders/1', [])).to.deep.equal(
      refusal({ message: 'needs an object of values' }),
    );
    expect(await send('GET', '/orders?minTotal=1,5&__proto__=1')).to.deep.equal(
      refusal(
        { attribute: '__proto__', message: 'is not a writable attribute' },
        { attribute: 'minTotal', message: 'must be a number' },
      ),
    );
    expect((await send('PATCH', '/orders/9', {}))[0]).to.equal(404);
  });

  it('has an OpenAPI document, which hono-openapi makes from schemaOf', async () => {
    const [, { paths, components }] = await send('GET', '/openapi.json');
    const { schema } = paths['/orders'].post.requestBody.content['application/json'];
    expect(schema.properties.order.anyOf[1]).to.deep.equal({
      $ref: '#/components/schemas/WholesaleOrder_wholesale',
    });
    expect(components.schemas.Line.properties.quantity).to.deep.equal({
      type: 'integer',
      minimum: 1,
      maximum: 999,
    });
    expect(paths['/orders'].get.parameters.map(({ name }) => name)).to.deep.equal([
      'kind',
      'since',
      'minTotal',
    ]);
  });

  it('does not start with bad settings', function () {
    this.timeout(60_000);
    const { status, stderr } = spawnSync(process.execPath, SERVE, {
      env: envWith({ ORDERS_PORT: 'eighty' }),
      encoding: 'utf8',
    });
    expect([status, /Settings\.port must be a number \(got "eighty"\)/.test(stderr)]).to.deep.equal(
      [1, true],
    );
  });
});
