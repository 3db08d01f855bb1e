import { expect } from 'chai';
import { assign, batch } from 'descry';
import { derived, get } from 'svelte/store';
import { trackedStore } from '../../examples/recipes/svelte.js';
import { orderOf } from './support.js';

describe('the Svelte store', () => {
  it('gives the value at once, then once per change or batch, and never a refused one', () => {
    const order = orderOf(1, 2);
    const heard = [];
    const total = trackedStore(() => order.total);
    derived(total, n => `$${n}`).subscribe(text => heard.push(text));
    batch(() => order.lines.forEach(line => (line.price *= 10)));
    expect(() => assign(order, { lines: [], nope: 1 })).to.throw('nope');
    order.lines.pop();
    expect(heard).to.deep.equal(['$3', '$30', '$10']);
  });

  it('announces a live list that changed in place, and not what a subscriber read', () => {
    const order = orderOf(1);
    const heard = [];
    trackedStore(() => order.lines).subscribe(lines => heard.push(lines.length + order.note));
    order.lines.push({ price: 2 });
    order.note = 'urgent';
    expect(heard).to.deep.equal(['1', '2']);
  });

  it('reads only while it has subscribers, and is fresh for the next one', () => {
    const order = orderOf(1);
    let reads = 0;
    const total = trackedStore(() => (reads++, order.total));
    total.subscribe(() => {})();
    reads = 0;
    order.lines[0].price = 2;
    expect(reads).to.equal(0);
    expect(get(total)).to.equal(2);
  });
});
