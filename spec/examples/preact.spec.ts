import { computed, effect, Signal } from '@preact/signals-core';
import { expect } from 'chai';
import { assign, batch, field, invariant } from 'descry';
import { TrackedSignal } from '../../examples/recipes/preact.js';
import { signalled } from '../../examples/signals.js';
import { thingWith } from '../support/helpers.js';
import { orderOf } from './support.js';

describe('the Preact signal', () => {
  it('drives computed signals and effects, once per change or batch', () => {
    const order = orderOf(1, 2);
    const total = new TrackedSignal(() => order.total);
    const text = computed(() => `$${total.value}`);
    const heard = [];
    effect(() => void heard.push(text.value));
    batch(() => order.lines.forEach(line => (line.price *= 10)));
    order.lines.pop();
    expect(total).to.be.instanceOf(Signal);
    expect(heard).to.deep.equal(['$3', '$30', '$10']);
  });

  it('is fresh inside a batch and after a refused write, while an effect watches it', () => {
    const order = orderOf(1);
    const total = new TrackedSignal(() => order.total);
    const heard = [];
    total.subscribe(n => heard.push(n));
    invariant(order, ['lines'], () => total.value < 10, 'is too dear');
    batch(() => {
      order.lines.push({ price: 2 });
      expect([total.value, heard]).to.deep.equal([3, [1]]);
    });
    expect(() => order.lines.push({ price: 20 })).to.throw('is too dear');
    expect([total.peek(), heard]).to.deep.equal([3, [1, 3]]);
  });

  it('keeps a computed signal fresh that nothing watches', () => {
    const order = orderOf(1);
    const total = new TrackedSignal(() => order.total);
    const double = computed(() => total.value * 2);
    expect(double.value).to.equal(2);
    order.lines[0].price = 2;
    expect(double.value).to.equal(4);
  });

  it('announces a live list that changed in place, until it is no longer watched', () => {
    const order = orderOf(1);
    const lengths = [];
    let reads = 0;
    const lines = new TrackedSignal(() => (reads++, order.lines));
    const stop = lines.subscribe(({ length }) => lengths.push(length));
    order.lines.push({ price: 2 });
    stop();
    reads = 0;
    order.lines.pop();
    expect([lengths, reads]).to.deep.equal([[1, 2], 0]);
  });
});

describe('a computed signal over the signal layer', () => {
  function square() {
    const box = thingWith({ side: field({ default: 1 }, signalled) });
    return [box, computed(() => box.side ** 2)];
  }

  it('is fresh inside a batch, whoever else watches the field', () => {
    const [box, area] = square();
    effect(() => void box.side);
    expect(area.value).to.equal(1);
    batch(() => {
      box.side = 2;
      expect(area.value).to.equal(4);
    });
  });

  it('forgets a value that it saw during a refused write', () => {
    const [box, area] = square();
    invariant(box, ['side'], () => area.value < 10, 'is too big');
    expect(() => assign(box, { side: 5 })).to.throw('is too big');
    expect(area.value).to.equal(1);
  });

  it('waits for the end of a batch only while an effect watches it', () => {
    const [box, area] = square();
    const stop = effect(() => void area.value);
    const areaInBatch = side => batch(() => ((box.side = side), area.value));
    expect([areaInBatch(2), area.value]).to.deep.equal([1, 4]);
    stop();
    expect(areaInBatch(3)).to.equal(9);
  });
});
