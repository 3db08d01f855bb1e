import { createRequire } from 'node:module';
import { field, link, observable, observe } from 'descry';
import { expectCode, expectMisuse, thingWith } from '../../support/helpers.js';

describe('what cannot be heard or linked', () => {
  it('includes a read-only property as the target of a link', () => {
    const thing = thingWith({ x: field(observable) });
    const frozen = Object.freeze({ x: 0 });
    expectCode(() => link([thing, 'x'], [frozen, 'x'], { oneWay: true }), 'readonly');
  });

  it('includes an attribute from another copy of the library', () => {
    const other = createRequire(import.meta.url)('../../../dist/index.cjs');
    const thing = {};
    other.define(thing, { x: other.field(other.observable) });
    expectMisuse(() => observe(thing, 'x', () => {}), /another copy of descry/);
  });
});
