// Serves the order API to this machine alone. Run it with `npm run example:api`, and set ORDERS_PORT or
// ORDERS_PAGE_SIZE if you like.

import { serve } from '@hono/node-server';
import { create, fromText } from 'descry';
import { createApp, Settings } from './app.js';

const settings = create(Settings, fromText(Settings, process.env, { prefix: 'ORDERS_' }));

serve(
  { fetch: createApp(settings).fetch, hostname: '127.0.0.1', port: settings.port },
  ({ port }) => {
    console.log(`The order API describes itself at http://127.0.0.1:${port}/openapi.json`);
  },
);
