// An HTTP API over the order editor's models. Each model checks its input and describes itself, so no schema is
// written twice. Orders last until the server stops.

import {
  assign,
  create,
  field,
  fromText,
  isoDate,
  jsonSchemaOf,
  type Layer,
  listOf,
  oneOf,
  readonly,
  required,
  schemaOf,
  serialize,
  typed,
  validate,
  ValidationError,
} from 'descry';
import { Hono } from 'hono';
import { describeRoute, openAPIRouteHandler, resolver } from 'hono-openapi';
import { anyOrder } from '../order-editor/model.js';

/** The editor's models are plain JavaScript, so this states what the API needs of them. */
interface Order {
  kind: string;
  placed: Date;
  total: number;
}

/** The body of a request or a response. The order's `kind` chooses its class. */
class Envelope {
  @field(required, anyOrder as unknown as Layer<Order>) accessor order!: Order;
}

/** The query of `GET /orders`. */
class Filter {
  @field(listOf(oneOf('retail', 'wholesale'))) accessor kind: string[] = ['retail', 'wholesale'];
  @field(isoDate) accessor since: Date | undefined;
  @field(typed(Number)) accessor minTotal = 0;

  accepts({ order }: Envelope): boolean {
    return (
      this.kind.includes(order.kind) &&
      (this.since === undefined || order.placed >= this.since) &&
      order.total >= this.minTotal
    );
  }
}

export class Settings {
  @field(readonly, typed(Number)) accessor port = 8081;
  @field(readonly, typed(Number), validate(n => n > 0, 'must be positive')) accessor pageSize = 20;
}

export function createApp({ pageSize }: Settings): Hono {
  const app = new Hono();
  const orders = new Map<string, Envelope>();
  const shown = ([id, envelope]: [string, Envelope]): object => ({ id, ...serialize(envelope) });
  const refused = { 400: { description: 'The issues of the request' } };

  app.post(
    '/orders',
    describeRoute({
      requestBody: { content: { 'application/json': { schema: resolver(schemaOf(Envelope)) } } },
      responses: { 201: { description: 'The order and its id' }, ...refused },
    }),
    async c => {
      const envelope = create(Envelope, await jsonOf(c.req));
      const id = String(orders.size + 1);
      orders.set(id, envelope);
      return c.json(shown([id, envelope]), 201);
    },
  );

  app.patch(
    '/orders/:id',
    describeRoute({
      description: 'Takes any part of the body of a POST. Lines are matched by their id.',
      responses: {
        200: { description: 'The order' },
        ...refused,
        404: { description: 'No such order' },
      },
    }),
    async c => {
      const id = c.req.param('id');
      const envelope = orders.get(id);
      if (!envelope) return c.notFound();
      return c.json(shown([id, assign(envelope, await jsonOf(c.req), { deep: true })]));
    },
  );

  app.get(
    '/orders',
    describeRoute({
      parameters: Object.entries(jsonSchemaOf(Filter).properties as object).map(
        ([name, schema]) => ({ in: 'query', name, schema }),
      ),
      responses: { 200: { description: 'The first orders that match' }, ...refused },
    }),
    c => {
      const filter = create(Filter, fromText(Filter, new URL(c.req.url).searchParams));
      return c.json(
        [...orders]
          .filter(([, one]) => filter.accepts(one))
          .slice(0, pageSize)
          .map(shown),
      );
    },
  );

  app.get(
    '/openapi.json',
    openAPIRouteHandler(app, { documentation: { info: { title: 'Orders', version: '1' } } }),
  );

  app.onError((error, c) => {
    if (error instanceof ValidationError) return c.json({ issues: error.issues }, 400);
    console.error(error);
    return c.text('Internal Server Error', 500);
  });
  return app;
}

function jsonOf(request: { json(): Promise<unknown> }): Promise<unknown> {
  return request.json().catch(() => {
    throw new ValidationError([{ message: 'The body must be JSON' }]);
  });
}
