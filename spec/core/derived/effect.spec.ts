import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { batch, computed, effect, field, observable, observe, untracked, validate } from 'descry';
import { classWith, expectCode, expectMisuse, thingWith, thrownBy } from '../../support/helpers.js';

const Pair = classWith({ a: field({ default: 0 }, observable), b: field({ default: 0 }) });

describe('effect', () => {
  let pair, log;
  beforeEach(() => ([pair, log] = [new Pair(), []]));

  it('runs now and after each change, with its clean-up in between and at the end', () => {
    const stop = effect(() => {
      const { b } = pair;
      log.push(`run ${b}`);
      return () => log.push(`clean ${b}`);
    });
    pair.b = 1;
    pair.b = 1;
    stop[Symbol.dispose]();
    stop();
    pair.b = 2;
    expect(log).to.deep.equal(['run 0', 'clean 0', 'run 1', 'clean 1']);
  });

  it('runs once for a batch, and not for one that changes nothing', () => {
    effect(() => log.push(pair.a + pair.b));
    batch(() => (pair.a = pair.b = 1));
    batch(() => (pair.a++, pair.a--));
    expect(log).to.deep.equal([0, 2]);
  });

  it('runs after the listeners of the write', () => {
    effect(() => log.push(`effect ${pair.a}`));
    observe(pair, 'a', () => log.push('listener'));
    pair.a = 1;
    expect(log).to.deep.equal(['effect 0', 'listener', 'effect 1']);
  });

  it('ends the effects that it made when it runs again or stops', () => {
    const stop = effect(() => {
      effect(() => void effect(() => log.push(`${pair.b}`)));
      pair.a;
    });
    batch(() => (pair.a = pair.b = 1));
    stop();
    pair.b = 2;
    expect(log).to.deep.equal(['0', '1']);
  });

  it('stops when its signal aborts, and never starts if that has happened', () => {
    const controller = new AbortController();
    const { signal } = controller;
    effect(() => log.push(pair.b), { signal });
    controller.abort();
    effect(() => log.push('late'), { signal })();
    pair.b = 1;
    expect(log).to.deep.equal([0]);
    expect(getEventListeners(signal, 'abort')).to.deep.equal([]);
  });

  it('does not run for a write that an earlier abort listener makes', () => {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', () => pair.b++);
    effect(() => log.push(pair.b), { signal: controller.signal });
    controller.abort();
    expect(log).to.deep.equal([0]);
  });

  it('stops with all others of its signal although a clean-up throws', () => {
    let abort;
    const signal = {
      aborted: false,
      addEventListener: (_, fn) => (abort = fn),
      removeEventListener() {},
    };
    effect(() => () => expect.fail('first'), { signal });
    effect(() => () => log.push('second'), { signal });
    expect(abort).to.throw('first');
    expect(log).to.deep.equal(['second']);
  });

  it('throws to the writer once all have run, and goes on', () => {
    for (const name of ['x', 'y'])
      effect(() => (log.push(pair.b), pair.b === 1 && expect.fail(name)));
    expect(thrownBy(() => (pair.b = 1)).errors.map(error => error.message)).to.deep.equal([
      'x',
      'y',
    ]);
    pair.b = 2;
    expect(log).to.deep.equal([0, 0, 1, 1, 2, 2]);
  });

  it('is stopped if its first run throws', () => {
    expect(() => effect(() => (log.push(pair.b), expect.fail('first')))).to.throw('first');
    pair.b = 1;
    expect(log).to.deep.equal([0]);
  });

  it('is the cycle error if it never settles', () => {
    expectCode(() => effect(() => pair.a + pair.b++), 'cycle', /Thing.b never settles/);
  });

  it('is the cycle error even if it stops itself in the last round that it is allowed', () => {
    const stop = effect(() => pair.b > 0 && pair.b++ === 1000 && stop());
    expectCode(() => (pair.b = 1), 'cycle', /An effect never settles/);
  });

  it('does not depend on what untracked code, a listener or the layers of a write read', () => {
    const other = thingWith({
      n: field(
        validate(() => pair.b >= 0),
        observable,
      ),
    });
    observe(other, 'n', () => pair.b);
    effect(() => {
      other.n = log.push(untracked(() => pair.b));
      observe(other, 'n', () => pair.b, { immediate: true });
    });
    pair.b = 1;
    expect(log).to.deep.equal([0]);
  });

  it('waits for a getter that writes', () => {
    const other = thingWith({ n: computed(() => (pair.b++, log.push('computed'))) });
    effect(() => log.push(pair.b));
    other.n;
    expect(log).to.deep.equal([0, 'computed', 1]);
  });

  it('is woken by a write whose observable attribute shows no change', () => {
    const other = thingWith({ n: field(() => ({ set: (_, n) => void (pair.b = n) }), observable) });
    observe(other, 'n', () => log.push('listener'));
    effect(() => log.push(pair.b));
    other.n = 1;
    expect(log).to.deep.equal([0, 1]);
  });

  it('refuses bad arguments', () => {
    expectMisuse(() => effect(1), /effect\(\)/);
    expectMisuse(() => effect(() => {}, { signal: {} }), /AbortSignal/);
    expectMisuse(() => untracked(1), /untracked\(\)/);
  });
});
