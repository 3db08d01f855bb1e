import { getEventListeners } from 'node:events';
import { expect } from 'chai';
import { batch, computed, convert, field, observable, observe } from 'descry';
import { thingWith } from '../../support/helpers.js';

describe('stop()', () => {
  it('stops its own listener and no other, in any order and when called twice', () => {
    const thing = thingWith({ x: field(observable) });
    const heard = [];
    const active = new Set(Array.from({ length: 9 }, (_, i) => i));
    const stops = [...active].map(i => observe(thing, 'x', () => heard.push(i)));
    for (const i of [4, 8, 0, 1, 7, 5, 3, 6, 2]) {
      stops[i]();
      stops[i]();
      active.delete(i);
      thing.x = i;
      expect(heard.splice(0)).to.deep.equal([...active]);
    }
  });

  it('does not stop a later listener of the same attribute', () => {
    const thing = thingWith({ x: field(observable) });
    const heard = [];
    const stop = observe(thing, 'x', () => heard.push('first'));
    stop();
    observe(thing, 'x', () => heard.push('second'));
    stop();
    thing.x = 1;
    expect(heard).to.deep.equal(['second']);
  });

  it('works for a listener that a getter added during another call of observe', () => {
    const heard = [];
    let stopInner;
    const thing = thingWith({
      x: field(observable),
      y: computed(self => void (stopInner = observe(self, 'x', () => heard.push('inner')))),
    });
    observe(thing, 'x', () => heard.push('first'));
    observe(thing, ['y', 'x'], () => heard.push('outer'));
    stopInner();
    thing.x = 1;
    expect(heard).to.deep.equal(['first', 'outer']);
  });

  it('is called by a signal that aborts during the immediate call', () => {
    const thing = thingWith({ x: field(observable) });
    const controller = new AbortController();
    const listener = () => controller.abort();
    observe(thing, 'x', listener, { signal: controller.signal, immediate: true });
    expect(getEventListeners(controller.signal, 'abort')).to.be.empty;
  });
});

describe('a listener that a layer adds during a write in a batch', () => {
  it('does not hear that write, and the one from before does', () => {
    const heard = [];
    const subscribe = (value, self) => (observe(self, 'x', () => heard.push('late')), value);
    const thing = thingWith({ x: field(observable, convert(subscribe)) });
    observe(thing, 'x', () => heard.push('early'));
    batch(() => (thing.x = 1));
    expect(heard).to.deep.equal(['early']);
  });
});
