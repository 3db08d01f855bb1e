import { expect } from 'chai';
import { effect } from 'descry';
import { follow } from '../../examples/recipes/follow.js';
import { orderOf } from './support.js';

describe("the recipes' follow", () => {
  function totalsOf(order, read = () => order.total) {
    const totals = [];
    follow(read, () => totals.push(order.total));
    return totals;
  }

  it('outlives an effect in which it was started', () => {
    const order = orderOf(1);
    let totals;
    effect(() => (totals = totalsOf(order)))();
    order.lines.push({ price: 2 });
    expect(totals).to.deep.equal([3]);
  });

  it('does not own the effects that its callback makes', () => {
    const order = orderOf(1);
    const notes = [];
    let stop;
    follow(
      () => order.total,
      () => (stop ??= effect(() => void notes.push(order.note))),
    );
    order.lines.push({ price: 2 });
    order.lines.pop();
    order.note = 'urgent';
    expect(notes).to.deep.equal(['', 'urgent']);
  });

  it('hears a write that its callback makes', () => {
    const order = orderOf(1);
    const notes = [];
    follow(
      () => order.note,
      () => {
        notes.push(order.note);
        order.note = order.note.trim();
      },
    );
    order.note = ' a ';
    expect(notes).to.deep.equal([' a ', 'a']);
  });

  it('keeps an error of the read from the writer, and goes on after it', () => {
    const order = orderOf(1);
    const totals = totalsOf(order, () => order.lines[0].price);
    order.lines.pop();
    order.lines.push({ price: 2 });
    expect(totals).to.deep.equal([0, 2]);
  });
});
