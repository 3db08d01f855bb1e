import { expect } from 'chai';
import { computed, create, field, listOf, nested, observable } from 'descry';
import { Window } from 'happy-dom';
import { classWith, positive } from '../support/helpers.js';

const Line = classWith({ price: field(positive) });
const Order = classWith({
  note: field({ default: '' }, observable),
  lines: field(listOf(nested(Line))),
  total: computed(self => self.lines.reduce((sum, line) => sum + line.price, 0)),
});

/** An order with a line for each price. */
export function orderOf(...prices) {
  return create(Order, { lines: prices.map(price => ({ price })) });
}

/** Lends a window's globals to the enclosing suite. Libraries that look for them load after that. */
export function withDom(names = [], more = {}) {
  const window = new Window();
  const lent = ['document', 'navigator', ...names].map(name => [name, window[name]]);
  const globals = { window, ...Object.fromEntries(lent), ...more };
  const added = Object.keys(globals).filter(name => !(name in globalThis));
  before(() => added.forEach(name => (globalThis[name] = globals[name])));
  after(() => added.forEach(name => delete globalThis[name]));
  return window;
}

/**
 * Fails each test of the enclosing suite that calls `console.error`, as React does to warn. A test that
 * expects a warning takes it out of the returned array. Call this after any `afterEach` that may warn.
 */
export function failOnWarnings() {
  const { error: logError } = console;
  const warnings = [];
  beforeEach(() => {
    console.error = message => warnings.push(message);
  });
  afterEach(() => {
    console.error = logError;
    expect(warnings.splice(0)).to.deep.equal([]);
  });
  return warnings;
}
