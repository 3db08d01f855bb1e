// Serves the order editor to this machine alone. What is saved lasts until the server stops.

import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const read = (file: string): string => readFileSync(new URL(file, import.meta.url), 'utf8');

const FILES = new Map<string, [file: string, type: string]>([
  ['/', ['index.html', 'text/html']],
  ['/style.css', ['style.css', 'text/css']],
  ['/main.js', ['main.js', 'text/javascript']],
  ['/model.js', ['model.js', 'text/javascript']],
  ['/view.js', ['view.js', 'text/javascript']],
  ['/descry.js', ['descry.js', 'text/javascript']],
  ['/dist/index.js', [import.meta.resolve('descry'), 'text/javascript']],
]);

let order = read('order.json');

const server = createServer(async (request, response) => {
  const send = (type: string, body: string) =>
    response.setHeader('content-type', `${type}; charset=utf-8`).end(body);
  response.setHeader('content-security-policy', "default-src 'self'");

  const [file, type] = FILES.get(request.url!) ?? [];
  if (file && type) return send(type, read(file));
  if (request.url !== '/order.json') return response.writeHead(404).end();
  // A real server would check it first, with the same model. A broken upload changes nothing.
  if (request.method === 'PUT') order = await text(request).catch(() => order);
  return send('application/json', order);
});

server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(`The order editor is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
