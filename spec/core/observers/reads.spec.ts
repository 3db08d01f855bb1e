import { expect } from 'chai';
import { batch, field, observable, observe } from 'descry';
import { thingWith } from '../../support/helpers.js';

describe('a read that a listener makes', () => {
  it('is heard once that listener has returned', () => {
    const thing = thingWith({ a: field(observable), b: field({ default: 2 }, observable) });
    const log = [];
    observe(thing, 'b', ({ type, value }) => log.push([type, value]), { on: ['get'] });
    observe(thing, 'a', () => log.push(thing.b));
    thing.a = 1;
    expect(log).to.deep.equal([2, ['get', 2]]);
  });
});

describe('a listener for reads', () => {
  it('is called inside a batch, and the changes still wait', () => {
    const thing = thingWith({ n: field(observable) });
    const log = [];
    observe(thing, 'n', ({ type }) => log.push(type), { on: ['get', 'set'] });
    batch(() => {
      thing.n = 1;
      log.push(thing.n);
    });
    expect(log).to.deep.equal(['get', 1, 'set']);
  });
});
