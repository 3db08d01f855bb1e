// What only standard decorators can express. The suite for both dialects would not compile with it.

import { expect } from 'chai';
import { cached, field, model, observable, observe } from 'descry';
import { expectCode, positive } from '../../support/helpers.js';

describe('standard decorators', () => {
  it('work on #private members', () => {
    class Thing {
      @field(positive, observable) accessor #n = 1;
      @cached get #list() {
        return [this.#n];
      }
      set(n) {
        this.#n = n;
        return this.#list;
      }
    }
    const thing = new Thing();
    expect([thing.set(2), thing.set(3)]).to.deep.equal([[2], [2]]);
    expect(() => thing.set(0)).to.throw('Thing.#n must be positive');
  });

  it('reset a cache over a field that a base reads before any instance exists', () => {
    class Base {
      constructor() {
        this.n = 1;
        this.seen = [this.twice, (this.n = 2), this.twice];
      }
    }
    class Sub extends Base {
      @field(observable) accessor n;
      @cached({ dependsOn: ['n'] }) get twice() {
        return this.n * 2;
      }
    }
    expect(new Sub().seen).to.deep.equal([2, 2, 4]);
  });

  it("cannot see through another library's wrapper where it wraps the base's member too", () => {
    const wrapped = ({ get, set }) => ({
      get() {
        return get.call(this);
      },
      set(value) {
        set.call(this, value);
      },
    });
    class Base {
      @wrapped accessor n = 1;
    }
    class Sub extends Base {
      @wrapped @field(positive, observable) accessor n = 2;
    }
    const sub = new Sub();
    expect(() => (sub.n = 0)).to.throw('must be positive');
    expectCode(() => observe(sub, 'n', () => {}), 'not-observable');
  });

  it('work on a class expression that has no name', () => {
    const [Nameless] = [
      @model
      class {
        @field(positive) accessor n = 1;
      },
    ];
    expect(JSON.stringify(new Nameless())).to.equal('{"n":1}');
    // What tsc passes for such a class.
    const context = { kind: 'class', name: undefined, addInitializer() {} };
    expect(model(class {}, context).name).to.equal('');
  });
});
