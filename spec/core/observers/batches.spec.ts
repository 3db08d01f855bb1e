import { expect } from 'chai';
import { batch, computed, field, link, notify, observable } from 'descry';
import fc from 'fast-check';
import { classWith, hear } from '../../support/helpers.js';

const Cell = classWith({ x: field({ default: 0 }, observable) });
const cells = length => Array.from({ length }, () => new Cell());

describe('in a batch, a listener', () => {
  it('hears the same whether or not there are others', () => {
    const steps = fc.array(fc.constantFrom(0, 1, 2, 'notify', 'join', 'leave', 'class', 'me'));
    const heardIn = (all, hasOthers) => {
      class Sub extends Cell {}
      const cell = new Sub();
      const mine = [];
      const controllers = [];
      const other = target => {
        controllers.push(new AbortController());
        if (hasOthers) hear(target, 'x', { signal: controllers.at(-1).signal });
      };
      const actions = {
        notify: () => notify(cell, 'x'),
        join: () => other(cell),
        class: () => other(Sub.prototype),
        leave: () => controllers.shift()?.abort(),
        me: () => mine.push(hear(cell, 'x')),
      };
      batch(() => all.forEach(step => (step in actions ? actions[step]() : (cell.x = step))));
      return mine;
    };
    const isSame = all => void expect(heardIn(all, true)).to.deep.equal(heardIn(all, false));
    fc.assert(fc.property(steps, isSame), { seed: 1, numRuns: 1000 });
  });
});

describe('in a batch, a link', () => {
  it('follows a change back to the first value, although another listener sees none', () => {
    const [a, b] = cells(2);
    hear(a, 'x');
    batch(() => {
      a.x = 9;
      link([a, 'x'], [b, 'x']);
      a.x = 0;
    });
    expect(b.x).to.equal(0);
  });

  it('lets the later write win where one end is derived', () => {
    const set = (self, value) => void (self.x = value / 2);
    const a = new (classWith({ twice: computed(self => self.x * 2, { set }) }, Cell))();
    const b = new Cell();
    link([a, 'twice'], [b, 'x']);
    batch(() => ((b.x = 20), (a.x = 3)));
    expect([a.twice, b.x]).to.deep.equal([6, 6]);
    batch(() => ((a.x = 4), (b.x = 30)));
    expect([a.twice, b.x]).to.deep.equal([30, 30]);
  });

  it('copies nothing once it has been stopped', () => {
    const [a, b, c] = cells(3);
    const stop = link([a, 'x'], [b, 'x']);
    link([a, 'x'], [c, 'x']);
    batch(() => ((a.x = 1), stop()));
    expect([b.x, c.x]).to.deep.equal([0, 1]);
  });

  it('lets the latest write win, anywhere in a chain', () => {
    const orders = fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 1 });
    const latestWins = order => {
      const chain = cells(5);
      for (let i = 1; i < 5; i++) link([chain[i - 1], 'x'], [chain[i], 'x']);
      batch(() => order.forEach((at, i) => (chain[at].x = i + 1)));
      expect(chain.map(({ x }) => x)).to.deep.equal(chain.map(() => order.length));
    };
    fc.assert(fc.property(orders, latestWins), { seed: 1, numRuns: 300 });
  });
});
