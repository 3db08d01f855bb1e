// Runs examples/form on the packed package, in headless Chromium from PATH.

import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { project } from './project.js';

function findChromium() {
  const found = process.env.PATH.split(delimiter)
    .flatMap(folder => [join(folder, 'chromium'), join(folder, 'chromium-browser')])
    .find(existsSync);
  if (!found) throw new Error('Chromium is not on PATH. On Debian: apt-get install chromium');
  return found;
}

const CONFIGURE = 'configure({ codegen: false });';

describe('in Chromium, the form example', () => {
  let browser;
  let server;

  before(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  afterEach(() => server?.close());
  after(() => browser?.close());

  /** Opens the page. Gives it, with the policy violations and errors that it goes on to report. */
  async function open({ policy, codegen }) {
    const script = readFileSync('examples/form/main.js', 'utf8');
    expect(script).to.include(CONFIGURE);
    const files = {
      '/examples/form/': readFileSync('examples/form/index.html'),
      '/examples/form/main.js': codegen ? script.replace(CONFIGURE, '') : script,
      '/dist/index.js': readFileSync(
        join(project().folder, '../node_modules/descry/dist/index.js'),
      ),
    };
    server = createServer(({ url }, response) => {
      if (policy) response.setHeader('content-security-policy', policy);
      response.setHeader('content-type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
      response.end(files[url]);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');

    const page = await browser.newPage();
    page.on('pageerror', error => expect.fail(error.stack));
    await page.addInitScript(`
      window.violations = [];
      addEventListener('securitypolicyviolation', event => violations.push(event.blockedURI));`);
    await page.goto(`http://127.0.0.1:${server.address().port}/examples/form/`);
    return page;
  }

  async function enter(page, label, text) {
    await page.getByLabel(label).fill(text);
    await page.getByLabel(label).blur();
    const selectors = ['[name=guestsError]', 'seat-row', 'pre'];
    return Promise.all(selectors.map(selector => page.textContent(selector)));
  }

  const policy = "default-src 'self'";
  for (const [title, options, violations] of [
    ['with generated code', { codegen: true }, []],
    ['under a policy with no unsafe-eval, with no violation once configured', { policy }, []],
    [
      'under that policy unconfigured, after one refused attempt',
      { policy, codegen: true },
      ['eval'],
    ],
  ]) {
    it(`binds a model and a custom element, and shows a refused value, ${title}`, async () => {
      const page = await open(options);
      expect(await page.getByLabel('Guests').inputValue()).to.equal('2');
      expect(await enter(page, 'Guests', '3')).to.deep.equal([
        '',
        '●●●',
        '{"name":"Ada","guests":3}',
      ]);
      expect(await enter(page, 'Guests', '30')).to.deep.equal([
        'must be from 1 to 8',
        '●●●',
        '{"name":"Ada","guests":3}',
      ]);
      await enter(page, 'Name', '  Grace ');
      expect(await page.getByLabel('Name').inputValue()).to.equal('Grace');
      expect(await page.evaluate('violations')).to.deep.equal(violations);
      await page.close();
    });
  }
});
