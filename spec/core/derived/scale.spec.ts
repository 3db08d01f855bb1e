import { expect } from 'chai';
import { computed, effect, field } from 'descry';
import { classWith, hear, thingWith } from '../../support/helpers.js';

describe('a chain of 1,000 derived values', () => {
  let runs, first, last;
  const Link = classWith({ value: computed(self => (runs++, self.before.value + 1)) });

  beforeEach(() => {
    runs = 0;
    last = first = thingWith({ value: field({ default: 0 }) });
    for (let i = 0; i < 1000; i++) last = Object.assign(new Link(), { before: last });
  });

  it('is read with one run of each', () => {
    expect([last.value, runs]).to.deep.equal([1000, 1000]);
    first.value = 1;
    expect([last.value, runs]).to.deep.equal([1001, 2000]);
  });

  it('is observed with one run of each', () => {
    const controller = new AbortController();
    const heard = hear(last, 'value', { signal: controller.signal });
    first.value = 1;
    controller.abort();
    first.value = 2;
    expect([heard, runs]).to.deep.equal([[[1000, 1001]], 2000]);
  });
});

describe('a wide graph', () => {
  it('runs each of 20,000 effects once, and the value that they share once', () => {
    const runs = { shared: 0, effects: 0 };
    const thing = thingWith({
      n: field({ default: 0 }),
      twice: computed(self => (runs.shared++, self.n * 2)),
    });
    const stops = Array.from({ length: 20_000 }, () => effect(() => (runs.effects++, thing.twice)));
    thing.n = 1;
    for (const stop of stops) stop();
    thing.n = 2;
    expect(runs).to.deep.equal({ shared: 2, effects: 40_000 });
  });

  it('wakes a ladder of 60 diamonds without taking every path', () => {
    const Rung = classWith({
      a: computed(({ up }) => Math.max(up.a, up.b)),
      b: computed(({ up }) => Math.min(up.a, up.b)),
    });
    const top = thingWith({ a: field({ default: 0 }), b: field({ default: 0 }) });
    let rung = top;
    for (let i = 0; i < 60; i++) rung = Object.assign(new Rung(), { up: rung });
    const heard = hear(rung, 'a');
    top.b = 1;
    expect(heard).to.deep.equal([[0, 1]]);
  });
});
