// What the manual warns of, where a reader may expect otherwise.

import assert from 'node:assert';
import { expect } from 'chai';
import {
  abstractAttribute,
  check,
  create,
  field,
  inheritAccessors,
  model,
  property,
  replace,
  required,
} from 'descry';
import { classWith, expectMisuse } from './support/helpers.js';

describe('beside other tools', () => {
  it("Node's loose deepEqual skips fields, and the strict one compares them", () => {
    const Thing = classWith({ x: field() });
    const things = [create(Thing, { x: 1 }), create(Thing, { x: 2 })];
    expect(() => assert.deepEqual(...things)).not.to.throw();
    expect(() => assert.deepStrictEqual(...things)).to.throw();
  });

  it('a model with a required field cannot be constructed empty and filled, and a class can', () => {
    const Row = classWith({ id: field(required) });
    expect(() => new (model(Row))()).to.throw('id is required');
    expect(check(Object.assign(new Row(), { id: 1 })).id).to.equal(1);
  });

  it('an override under inheritAccessors stays in JSON, and a native pair does not', () => {
    const Base = model(classWith({ x: field() }));
    class Half extends Base {
      get x() {
        return super.x * 2;
      }
    }
    class Pair extends Base {
      get x() {
        return super.x;
      }
      set x(x) {
        super.x = x;
      }
    }
    const saved = [inheritAccessors(Half), Pair].map(Type =>
      JSON.stringify(create(Type, { x: 1 })),
    );
    expect(saved).to.deep.equal(['{"x":2}', '{}']);
  });
});

describe('unlike in Python', () => {
  it('replace runs no constructor, so an arrow function still belongs to the original', () => {
    let made = 0;
    class Thing extends classWith({ x: field() }) {
      serial = ++made;
      read = () => this.x;
    }
    const copy = replace(create(Thing, { x: 1 }), { x: 2 });
    expect([made, copy.x, copy.read()]).to.deep.equal([1, 2, 1]);
  });

  it('a factory waits for the first read or check', () => {
    let made = 0;
    const Thing = classWith({ x: field({ factory: () => ++made }) });
    const [read, checked] = [new Thing(), new Thing()];
    expect(made).to.equal(0);
    check(checked);
    expect([read.x, checked.x]).to.deep.equal([2, 1]);
  });

  it('setter(undefined) removes the setter, and null is refused', () => {
    const both = property(Number, Number);
    expect(both.setter(undefined).fset).to.equal(undefined);
    expectMisuse(() => both.setter(null), /got null/);
  });

  it('an assignment supplies an abstract attribute', () => {
    class Thing extends classWith({ x: abstractAttribute() }) {
      constructor() {
        super();
        this.x = 1;
      }
    }
    expect(new (model(Thing))().x).to.equal(1);
  });
});
