import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { batch, define, field, observable, observe } from 'descry';
import { classWith, hear, isCollected, thingWith } from '../../support/helpers.js';

const Cell = classWith({ x: field(observable) });

/** An object whose listener refers to it. */
function observed(options) {
  const cell = new Cell();
  const stop = observe(cell, 'x', () => cell.x, options);
  cell.x = 1;
  batch(() => cell.x++);
  return { ref: new WeakRef(cell), stop };
}

/** A listener that only the subscription refers to. */
function listening(cell, options, log = []) {
  const listener = ({ value }) => log.push(value);
  return { ref: new WeakRef(listener), stop: observe(cell, 'x', listener, options) };
}

describe('with real garbage collection', () => {
  it('an object goes although its listener refers to it and stop() lives on', async () => {
    const { ref, stop } = observed();
    expect(await isCollected(ref)).to.equal(true);
    stop();
  });

  it('an object goes although its signal lives on', async () => {
    const controller = new AbortController();
    expect(await isCollected(observed({ signal: controller.signal }).ref)).to.equal(true);
    controller.abort();
  });

  it('a listener stays while its object does, and goes once it is stopped', async () => {
    const cell = new Cell();
    const log = [];
    const { ref, stop } = listening(cell, undefined, log);
    expect(await isCollected(ref)).to.equal(false);
    cell.x = 1;
    stop();
    expect(await isCollected(ref)).to.equal(true);
    cell.x = 2;
    expect(log).to.deep.equal([1]);
  });

  it('a weak listener is dropped, and then excludes nobody', async () => {
    class Sub extends Cell {}
    const cell = new Sub();
    const [shared, log] = [hear(Sub.prototype, 'x'), []];
    const { ref } = listening(cell, { weak: true, exclusive: true }, log);
    cell.x = 1;
    expect(await isCollected(ref)).to.equal(true);
    cell.x = 2;
    expect([log, shared]).to.deep.equal([[1], [[1, 2]]]);
  });
});

describe('a signal', () => {
  it('has one event listener for all subscriptions, and none after the last stops', () => {
    const { signal } = new AbortController();
    const stops = Array.from({ length: 20 }, () => observe(new Cell(), 'x', () => {}, { signal }));
    expect(getEventListeners(signal, 'abort')).to.have.length(1);
    stops.forEach(stop => stop());
    expect(getEventListeners(signal, 'abort')).to.have.length(0);
  });
});

describe('where the language has no Symbol.dispose', () => {
  it('stop() is disposable by the symbol that compilers fall back on', () => {
    const real = Symbol;
    const thing = thingWith({ x: field(observable) });
    globalThis.Symbol = { for: real.for };
    try {
      const stop = observe(thing, 'x', () => {});
      expect(stop[real.for('Symbol.dispose')]).to.equal(stop);
    } finally {
      globalThis.Symbol = real;
    }
  });
});

describe('an object that gains and loses attributes', () => {
  it('does not keep the names that have gone, and keeps the listeners of the others', async () => {
    const cell = new Cell();
    const heard = hear(cell, 'x');
    const idle = define(cell, { y: field(observable) });
    observe(idle, 'y', () => {})();
    const refs = Array.from({ length: 100 }, () => {
      const name = Symbol();
      define(cell, { [name]: field(observable) });
      observe(cell, name, () => {})();
      delete cell[name];
      return new WeakRef(name);
    });
    expect(await isCollected(refs[0])).to.equal(true);
    cell.x = 1;
    expect(heard).to.deep.equal([[undefined, 1]]);
  });
});
