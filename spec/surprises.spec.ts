// What the manual warns of, where a reader may expect otherwise.

import assert from 'node:assert';
import { expect } from 'chai';
import {
  abstractAttribute,
  assign,
  check,
  compose,
  computed,
  create,
  effect,
  field,
  inheritAccessors,
  invariant,
  listOf,
  mapOf,
  model,
  nested,
  observable,
  property,
  readonly,
  replace,
  required,
  schemaOf,
  serialize,
  toObject,
  transaction,
  transient,
  writeOnly,
} from 'descry';
import { classWith, expectMisuse, thingWith } from './support/helpers.js';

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

  it('structuredClone empties nested models, after a spread of their list or toObject too', () => {
    const Line = classWith({ price: field() });
    const Order = classWith({ first: field(nested(Line)), lines: field(listOf(nested(Line))) });
    const [line, lines] = [{ price: 1 }, [{ price: 2 }]];
    expect(structuredClone([...create(Order, { lines }).lines])).to.deep.equal([{}]);
    expect(structuredClone(toObject(create(Order, { first: line })))).to.deep.equal({ first: {} });
    expect(() => structuredClone(toObject(create(Order, { lines })))).to.throw(
      'could not be cloned',
    );
    expect(structuredClone(serialize(create(Order, { lines })))).to.deep.equal({ lines });
  });
});

describe('input', () => {
  class Element {
    isAdmin = false;
    set innerHTML(html) {
      this.written = html;
    }
  }
  const Widget = classWith(
    { id: field(readonly), isOpen: field(transient), token: field(writeOnly, required) },
    Element,
  );

  it('reaches all that is writable, even where unknown keys are ignored', () => {
    const data = { id: 1, isOpen: true, token: 'secret', isAdmin: true, innerHTML: '<b>' };
    const widget = create(Widget, data, { unknown: 'ignore' });
    expect(toObject(widget)).to.deep.equal({ id: 1, isOpen: true, isAdmin: true, written: '<b>' });
  });

  it('that went through schemaOf overwrites stored values with defaults', () => {
    const User = classWith({ name: field(), role: field({ default: 'guest' }) });
    const { value } = schemaOf(User)['~standard'].validate({ name: 'Ada' });
    expect(assign(create(User, { role: 'admin' }), value).role).to.equal('guest');
  });
});

describe('a descriptor with storage of its own', () => {
  function stored() {
    const values = new WeakMap();
    return { get: self => values.get(self), set: (self, value) => values.set(self, value) };
  }

  it('is loaded, but is not saved or rolled back, even if it is observable', () => {
    const Thing = classWith({
      x: compose(stored(), observable),
      twice: computed(self => self.x * 2),
    });
    const thing = create(Thing, { x: 1 });
    expect([thing.twice, serialize(thing), toObject(thing)]).to.deep.equal([2, {}, {}]);
    const failing = () => {
      thing.x = 2;
      throw new Error('failed');
    };
    expect(() => transaction(failing)).to.throw('failed');
    expect([thing.x, thing.twice]).to.deep.equal([2, 4]);
  });
});

describe('a hand-written setter', () => {
  class Dial {
    #level = 0;
    get level() {
      return this.#level;
    }
    set level(value) {
      this.#level = value;
    }
  }

  function levelAfterRollback(dial) {
    const fail = () => {
      dial.level = 9;
      throw new Error('stop');
    };
    expect(() => transaction(fail)).to.throw('stop');
    return dial.level;
  }

  it('gets its old value back in a rollback only if an invariant names it', () => {
    class Ruled extends Dial {}
    invariant(Ruled.prototype, ['level'], dial => dial.level < 10, 'is too high');
    expect([new Dial(), new Ruled()].map(levelAfterRollback)).to.deep.equal([9, 0]);
  });
});

describe('a live collection', () => {
  it('wakes an effect for a key that the effect did not read', () => {
    const shop = assign(thingWith({ prices: field(mapOf()) }), { prices: { tea: 1, coffee: 2 } });
    const seen = [];
    const stop = effect(() => void seen.push(shop.prices.get('tea')));
    shop.prices.set('coffee', 3);
    stop();
    expect(seen).to.deep.equal([1, 1]);
  });
});

describe('an invariant that is added late', () => {
  it('binds existing instances and subclasses, but not a write to a field that was declared again', () => {
    const Base = classWith({ x: field({ default: 0 }) });
    const things = [Base, class extends Base {}].map(Type => new Type());
    const redeclared = new (classWith({ x: field({ default: 0 }) }, Base))();
    invariant(Base.prototype, ['x'], self => self.x < 5, 'is too large');
    for (const thing of things) expect(() => (thing.x = 5)).to.throw('is too large');
    redeclared.x = 5;
    expect(() => check(redeclared)).to.throw('is too large');
  });

  it('sees the nested writes of an existing object once that has been checked', () => {
    const Owner = classWith({ part: field(nested(classWith({ x: field() }))) });
    const owner = create(Owner, { part: { x: 0 } });
    invariant(Owner.prototype, ['part'], self => self.part.x < 5, 'is too large', { deep: true });
    owner.part.x = 5;
    owner.part.x = 1;
    check(owner);
    expect(() => (owner.part.x = 5)).to.throw('is too large');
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
