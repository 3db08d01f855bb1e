// Real consumers of `schemaOf` and `jsonSchemaOf`. None of them uses the network.

import { expect } from 'chai';
import { project, run } from '../project.js';
import { MODULES } from './installed.js';

/** Runs a program that sees the model `Order`, and returns what it has passed to `report`. */
function reported(packages, source) {
  const user = project(packages, MODULES);
  user.write(
    'main.mjs',
    `import { alias, define, described, field, isoDate, jsonSchemaOf, listOf, mapOf, nested, nullable, oneOf, required, schemaOf, typed } from 'descry';
    class Card {}
    class Cash {}
    class Line {}
    class Order {}
    define(Line.prototype, {
      sku: field({ doc: 'The article' }, required, typed(String)),
      price: field(nullable(typed(Number), described({ minimum: 0 })), alias('unit_price')),
    });
    define(Order.prototype, {
      placed: field(required, isoDate),
      size: field(nullable(oneOf('S'))),
      lines: field(listOf(nested(Line))),
      notes: field(mapOf(typed(Array, String))),
      payment: field(nested('type', { card: Card, cash: Cash })),
      previous: field({ doc: 'The one before' }, nullable(nested(() => Order))),
    });
    const GOOD = { placed: '2026-03-04', lines: [{ sku: 'A', unit_price: 2 }] };
    const BAD = { placed: '2026-03-04', lines: [{ sku: 7 }] };
    const summary = order => [order instanceof Order, order.placed.getUTCFullYear(), order.lines[0].price].join();
    const report = value => console.log(JSON.stringify(value));
    ${source}`,
  );
  return JSON.parse(run(process.execPath, ['main.mjs'], { cwd: user.folder }));
}

const SKU = { type: 'string', description: 'The article' };

describe("a model's schema", () => {
  it('describes and checks a tool of the ai package', () => {
    const { schema, results } = reported(
      ['ai'],
      `import { generateText, tool } from 'ai';
      import { MockLanguageModelV3 } from 'ai/test';
      const content = [GOOD, BAD].map((input, i) => ({ type: 'tool-call', toolCallId: 'c' + i, toolName: 'order', input: JSON.stringify(input) }));
      const model = new MockLanguageModelV3({
        doGenerate: async () => ({ content, finishReason: { unified: 'tool-calls' }, usage: { inputTokens: {}, outputTokens: {} }, warnings: [] }),
      });
      const result = await generateText({ model, prompt: 'Order', tools: { order: tool({ inputSchema: schemaOf(Order), execute: summary }) } });
      const outcome = type => result.content.find(part => part.type === type);
      report({ schema: model.doGenerateCalls[0].tools[0].inputSchema, results: [outcome('tool-result').output, String(outcome('tool-error').error)] });`,
    );
    expect(schema.definitions.Line.properties.sku).to.deep.equal(SKU);
    expect(results[0]).to.equal('true,2026,2');
    expect(results[1]).to.include('must be a string');
  });

  it('describes and checks a tool of an MCP server, for its client', () => {
    const { tools, results } = reported(
      ['@modelcontextprotocol/server', '@modelcontextprotocol/client'],
      `import { Client } from '@modelcontextprotocol/client';
      import { InMemoryTransport, McpServer } from '@modelcontextprotocol/server';
      import { serialize } from 'descry';
      const server = new McpServer({ name: 'orders', version: '1' });
      server.registerTool('order', { inputSchema: schemaOf(Order), outputSchema: schemaOf(Order) }, order => ({
        content: [{ type: 'text', text: summary(order) }],
        structuredContent: serialize(order),
      }));
      const client = new Client({ name: 'test', version: '1' });
      const [near, far] = InMemoryTransport.createLinkedPair();
      await Promise.all([server.connect(far), client.connect(near)]);
      const { tools } = await client.listTools();
      const results = [];
      for (const input of [GOOD, BAD]) results.push(await client.callTool({ name: 'order', arguments: input }));
      await client.close();
      report({ tools, results });`,
    );
    expect(tools[0].inputSchema.$defs.Line.properties.sku).to.deep.equal(SKU);
    expect(tools[0].outputSchema.properties.placed.format).to.equal('date-time');
    expect([results[0].content[0].text, results[0].structuredContent.placed]).to.deep.equal([
      'true,2026,2',
      '2026-03-04T00:00:00.000Z',
    ]);
    expect([results[1].isError, /must be a string/.test(results[1].content[0].text)]).to.deep.equal(
      [true, true],
    );
  });

  it('makes a valid OpenAPI 3.0 document, which the other targets do not', () => {
    const verdicts = reported(
      ['@seriousme/openapi-schema-validator'],
      `import { Validator } from '@seriousme/openapi-schema-validator';
      const verdicts = [];
      for (const options of [{ target: 'openapi-3.0' }, { target: 'openapi-3.0', io: 'output' }, { target: 'draft-07' }]) {
        const text = JSON.stringify(jsonSchemaOf(Order, options)).replaceAll('#/definitions/', '#/components/schemas/');
        const { $schema, definitions, ...schema } = JSON.parse(text);
        const responses = { 200: { description: 'An order', content: { 'application/json': { schema } } } };
        const document = { openapi: '3.0.3', info: { title: 'Orders', version: '1' }, paths: { '/': { get: { responses } } }, components: { schemas: definitions } };
        verdicts.push((await new Validator().validate(document)).valid);
      }
      report(verdicts);`,
    );
    expect(verdicts).to.deep.equal([true, true, false]);
  });
});
