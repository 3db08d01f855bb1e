// Runs examples/order-editor on the packed package, in headless Chromium from PATH.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { transformSync } from 'esbuild';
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

const source = file => readFileSync(`examples/order-editor/${file}`, 'utf8');

describe('in Chromium, the order editor', () => {
  let browser, server, page, errors;

  before(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  afterEach(async () => {
    server?.kill();
    await page?.close();
    expect(errors).to.deep.equal([]);
  });
  after(() => browser?.close());

  /** Copies the example into a user's project, starts its own server there, and opens the page. */
  async function open({ policy = true, codegen = false, order } = {}) {
    errors = [];
    const user = project();
    for (const file of readdirSync('examples/order-editor')) user.write(file, source(file));
    user.write('serve.js', transformSync(source('serve.ts'), { loader: 'ts' }).code);
    expect(source('descry.js')).to.include(CONFIGURE);
    if (codegen) user.write('descry.js', source('descry.js').replace(CONFIGURE, ''));
    if (order) user.write('order.json', JSON.stringify(order));
    server = spawn(process.execPath, ['serve.js'], {
      cwd: user.folder,
      env: { ...process.env, NODE_OPTIONS: '', PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [address] = /http:\S+/.exec(await once(server.stdout, 'data'));

    page = await browser.newPage({ bypassCSP: !policy });
    page.on('pageerror', error => errors.push(error.stack));
    await page.addInitScript(`
      window.violations = [];
      addEventListener('securitypolicyviolation', event => violations.push(event.blockedURI));`);
    await page.goto(address);
    await page.waitForSelector('form:not([hidden]), #problem:not(:empty)');
    return address;
  }

  const input = (label, row = 0) => page.getByLabel(label).nth(row);
  const issue = (label, row) => input(label, row).locator('+ small').textContent();
  const values = label => page.getByLabel(label).evaluateAll(all => all.map(one => one.value));
  const button = (name, row = 0) => page.getByRole('button', { name }).nth(row);
  const total = () => page.textContent('[data-name=total]');
  const status = () => page.textContent('output');

  async function save() {
    await button('Save').click();
    await page.getByText('Saved', { exact: true }).waitFor();
  }

  for (const [title, options, violations] of [
    ['with generated code', { policy: false, codegen: true }, []],
    ['under a policy with no unsafe-eval, with no violation once configured', {}, []],
    ['under that policy unconfigured, after one refused attempt', { codegen: true }, ['eval']],
  ]) {
    it(`loads an order, keeps its total and shows an issue, ${title}`, async () => {
      await open(options);
      expect(await values('Price')).to.deep.equal(['18.50', '42.00', '4.20']);
      expect(await total()).to.equal('$100.00');
      await input('Quantity').fill('4');
      expect([await issue('Quantity'), await total()]).to.deep.equal(['', '$137.00']);
      await input('Quantity').fill('0');
      expect([await issue('Quantity'), await total()]).to.deep.equal([
        'must be at least 1',
        '$137.00',
      ]);
      await input('Quantity').fill('4');
      expect(await issue('Quantity')).to.equal('');
      expect(await page.evaluate('violations')).to.deep.equal(violations);
    });
  }

  it('has a custom element that shows its field while it is connected', async () => {
    await open();
    const texts = await page.evaluate(`{
      const money = document.body.appendChild(document.createElement('money-amount'));
      const show = amount => Object.assign(money, { amount }).textContent;
      [money.textContent, show(5), (money.remove(), show(6))];
    }`);
    expect(texts).to.deep.equal(['$0.00', '$5.00', '$5.00']);
  });

  it('adds and removes lines, and leaves what was typed into the others', async () => {
    await open();
    await input('Quantity', 2).fill('many');
    await button('Add line').click();
    await page.keyboard.type('Green tea');
    await input('Price', 3).fill('');
    await page.keyboard.type('7.05');
    await button('Remove line', 0).click();
    expect(await values('Item')).to.deep.equal(['Stoneware teapot', 'Paper filters', 'Green tea']);
    expect(await values('Quantity')).to.deep.equal(['1', 'many', '1']);
    expect(await issue('Quantity', 1)).to.equal('must be a whole number');
    expect(await total()).to.equal('$70.05');
    await input('Quantity', 0).fill('2');
    expect(await page.textContent('[data-name=amount]')).to.equal('$84.00');
  });

  it("gives a wholesale order its own default and rule, and keeps the base's rules", async () => {
    await open();
    await input('Kind').selectOption('wholesale');
    expect([await values('Discount'), await total()]).to.deep.equal([['10'], '$90.00']);
    await input('Discount').fill('5');
    expect(await issue('Discount')).to.equal('must be at least 10 for wholesale');
    await input('Discount').fill('60');
    expect(await issue('Discount')).to.equal('must be at most 50');
    await input('Kind').selectOption('retail');
    await input('Discount').fill('5');
    expect([await issue('Discount'), await total()]).to.deep.equal(['', '$95.00']);
  });

  it('undoes edit by edit, with the keystrokes of one visit to an input as one', async () => {
    await open();
    await input('Quantity').fill('');
    await page.keyboard.type('12');
    await button('Remove line', 1).click();
    await input('Kind').selectOption('wholesale');
    const totals = [await total()];
    for (let i = 0; i < 3; i++) {
      await button('Undo').click();
      totals.push(await total());
    }
    expect(totals).to.deep.equal(['$218.70', '$243.00', '$285.00', '$100.00']);
    expect(await values('Quantity')).to.deep.equal(['2', '1', '5']);
    expect(await values('Kind')).to.deep.equal(['retail']);
    expect([await button('Undo').isDisabled(), await status()]).to.deep.equal([true, 'Saved']);
  });

  const OVER = 'puts the total over the credit limit';

  it('shows the issue of the credit limit beside the input that was refused', async () => {
    await open();
    await input('Quantity', 1).fill('20');
    expect([await issue('Quantity', 1), await issue('Credit limit'), await total()]).to.deep.equal([
      OVER,
      '',
      '$100.00',
    ]);
    expect(await status()).to.equal('Unsaved changes');
    await input('Quantity', 1).fill('1');
    expect(await status()).to.equal('Saved');
    await input('Credit limit').fill('99');
    expect([await issue('Quantity', 1), await issue('Credit limit')]).to.deep.equal(['', OVER]);
  });

  it('takes a refused value once a higher credit limit has made room for it', async () => {
    await open();
    await input('Quantity', 1).fill('20');
    await input('Credit limit').fill('1000');
    expect([await issue('Quantity', 1), await total()]).to.deep.equal(['', '$898.00']);
  });

  it('binds the lines to the limit of the new order alone after a change of kind', async () => {
    await open();
    await input('Kind').selectOption('wholesale');
    await input('Quantity', 1).fill('11');
    expect([await issue('Quantity', 1), await total()]).to.deep.equal(['', '$468.00']);
    await input('Kind').selectOption('retail');
    expect([await issue('Kind'), await values('Kind'), await total()]).to.deep.equal([
      `Retail ${OVER}`,
      ['wholesale'],
      '$468.00',
    ]);
  });

  it('keeps the rows and the focus through undo and redo', async () => {
    await open();
    const quantity = await input('Quantity', 2).elementHandle();
    const state = async () => [
      await total(),
      await quantity.evaluate(one => one === document.activeElement && one.value),
    ];
    await input('Kind').selectOption('wholesale');
    await button('Remove line', 1).click();
    await quantity.fill('6');
    await quantity.fill('0');
    const states = [];
    for (const step of [
      'Control+z',
      'Undo',
      'Undo',
      'Control+z',
      'Redo',
      'Control+Shift+z',
      'Redo',
    ]) {
      await (step.includes('+') ? page.keyboard.press(step) : button(step).click());
      states.push(await state());
      if (states.length === 2) expect(await values('Quantity')).to.deep.equal(['2', '1', '5']);
    }
    expect(states).to.deep.equal([
      ['$52.20', '5'],
      ['$90.00', '5'],
      ['$100.00', '5'],
      ['$100.00', '5'],
      ['$90.00', '5'],
      ['$52.20', '5'],
      ['$55.98', '6'],
    ]);
    expect([await button('Redo').isDisabled(), await status()]).to.deep.equal([
      true,
      'Unsaved changes',
    ]);
  });

  it('saves JSON that it loads again', async () => {
    const address = await open();
    await input('Customer').fill('  Grace ');
    await input('Placed').fill('2026-05-06');
    await input('Kind').selectOption('wholesale');
    await button('Remove line', 0).click();
    await button('Remove line', 1).click();
    expect(await status()).to.equal('Unsaved changes');
    await save();
    expect(await (await fetch(`${address}order.json`)).json()).to.deep.equal({
      kind: 'wholesale',
      customer: 'Grace',
      placed: '2026-05-06T00:00:00.000Z',
      lines: [{ id: '2', item: 'Stoneware teapot', quantity: 1, unit_price: 42 }],
      discount: 10,
      credit_limit: 500,
    });
    await page.reload();
    await page.waitForSelector('form');
    expect([await values('Placed'), await total()]).to.deep.equal([['2026-05-06'], '$37.80']);
  });

  it('does not save while an input has an issue, and goes to that input', async () => {
    await open();
    await input('Quantity').fill('3');
    await input('Customer').fill(' ');
    await button('Save').click();
    expect(await page.evaluate('document.activeElement.name')).to.equal('customer');
    expect(await status()).to.equal('Unsaved changes');
  });

  it('says so when a save fails', async () => {
    await open();
    await page.route('**/order.json', route => route.fulfill({ status: 503 }));
    await input('Quantity').fill('3');
    await button('Save').click();
    expect(await page.textContent('#problem:not(:empty)')).to.include('not saved');
    expect(await status()).to.equal('Unsaved changes');
  });

  const markup = '<b>Tea</b> & "cake"';

  it('keeps markup that a user typed as text', async () => {
    await open();
    await input('Item').fill(markup);
    await save();
    await page.reload();
    expect(await input('Item').inputValue()).to.equal(markup);
    expect(await page.locator('b').count()).to.equal(0);
  });

  it('lists all that is wrong with an order that it cannot load, as text', async () => {
    await open({ order: { kind: 'retail', placed: '2026-03-04', lines: [{ quantity: markup }] } });
    expect(await page.textContent('#problem'))
      .to.include('order.customer is required')
      .and.include('order.lines.0.quantity must be a whole number (got "<b>Tea</b>');
    expect(await page.isVisible('form')).to.equal(false);
  });
});
