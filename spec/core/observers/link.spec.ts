import { expect } from 'chai';
import { batch, convert, field, link, notify, observable, observe } from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  positive,
  thingWith,
} from '../../support/helpers.js';

const cell = (x, ...layers) => thingWith({ x: field({ default: x }, observable, ...layers) });

describe('link', () => {
  it('copies the first to the second, and keeps both in step until stop()', () => {
    const [a, b] = [cell(1), cell(2)];
    const stop = link([a, 'x'], [b, 'x']);
    const after = change => (change(), [a.x, b.x]);
    expect([a.x, b.x]).to.deep.equal([1, 1]);
    expect(after(() => (a.x = 3))).to.deep.equal([3, 3]);
    expect(after(() => (b.x = 1))).to.deep.equal([1, 1]);
    expect(after(() => batch(() => ([b.x, a.x] = [5, 6])))).to.deep.equal([6, 6]);
    stop();
    expect(after(() => (a.x = 9))).to.deep.equal([9, 6]);
  });

  it('goes one way to any writable member, and copies again on notify', () => {
    const [a, plain] = [cell(undefined), { length: undefined }];
    a.x = [];
    link([a, 'x'], [plain, 'length'], { oneWay: true, to: list => list.length });
    a.x.push(1);
    notify(a, 'x');
    expect(plain.length).to.equal(1);
  });

  it('settles with conversions that round, and the writer keeps what it wrote', () => {
    const [celsius, fahrenheit] = [cell(0), cell(0)];
    link([celsius, 'x'], [fahrenheit, 'x'], {
      to: c => Math.round(c * 1.8 + 32),
      from: f => Math.round((f - 32) / 1.8),
    });
    const heard = hear(fahrenheit, 'x');
    fahrenheit.x = 71;
    expect([celsius.x, fahrenheit.x, heard]).to.deep.equal([22, 71, [[32, 71]]]);
    celsius.x = 21.3;
    expect([celsius.x, fahrenheit.x]).to.deep.equal([21.3, 70]);
  });

  it('brings back a value that the far side clamps, by a layer or by a listener', () => {
    const listening = cell(0);
    observe(listening, 'x', ({ value }) => (listening.x = Math.min(value, 5)));
    for (const b of [
      cell(
        0,
        convert(n => Math.min(n, 5)),
      ),
      listening,
    ]) {
      const a = cell(0);
      link([a, 'x'], [b, 'x']);
      a.x = 9;
      expect([a.x, b.x]).to.deep.equal([5, 5]);
    }
  });

  it('gives the writer a refusal from the far side, where each side keeps its own value', () => {
    const [a, b] = [cell(1), cell(1, positive)];
    link([a, 'x'], [b, 'x']);
    expect(() => (a.x = -1)).to.throw('must be positive');
    expect([a.x, b.x]).to.deep.equal([-1, 1]);
    a.x = 2;
    expect(b.x).to.equal(2);
  });

  it('completes a cascade through 10,000 objects, in both directions', () => {
    const Cell = classWith({ x: field(observable) });
    const cells = Array.from({ length: 10_000 }, () => new Cell());
    cells.slice(1).forEach((next, i) => link([cells[i], 'x'], [next, 'x']));
    cells[0].x = 1;
    expect(cells.at(-1).x).to.equal(1);
    cells.at(-1).x = 2;
    expect(cells[0].x).to.equal(2);
  });

  it('leaves no link and no copy behind when it is refused', () => {
    const [a, plain, picky] = [cell(-1), { x: 0 }, cell(1, positive)];
    expectCode(() => link([a, 'x'], [plain, 'x']), 'not-observable');
    expectCode(() => link([a, 'x'], [plain, 'typo'], { oneWay: true }), 'missing');
    expectMisuse(() => link(a, 'x'), /needs pairs/);
    expect(() => link([a, 'x'], [picky, 'x'])).to.throw('must be positive');
    a.x = 7;
    expect([plain.x, picky.x]).to.deep.equal([0, 1]);
  });
});
