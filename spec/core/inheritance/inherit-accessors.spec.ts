import { expect } from 'chai';
import { del, extend, field, inheritAccessors, observable } from 'descry';
import { classWith, expectCode, expectMisuse, hear, positive } from '../../support/helpers.js';

class Base {
  static #level = 1;
  static get level() {
    return Base.#level;
  }
  static set level(value) {
    Base.#level = value;
  }
  #x = 1;
  seen = this.x;
  get x() {
    return this.#x;
  }
  set x(value) {
    this.#x = value;
  }
  get y() {
    return 'y';
  }
  set y(_) {}
}

describe('inheritAccessors', () => {
  it("gives a lone setter the getter of a base two classes up, from the base's constructor on", () => {
    class Sub extends class extends Base {} {
      set x(value) {
        super.x = value * 2;
      }
    }
    expect(new Sub().x).to.equal(undefined);
    expect(inheritAccessors(Sub)).to.equal(Sub);
    const sub = Object.assign(new Sub(), { x: 2 });
    expect([sub.seen, sub.x]).to.deep.equal([1, 4]);
  });

  it('gives a lone getter the setter, for static members too', () => {
    class Sub extends Base {
      static get level() {
        return super.level * 10;
      }
      get x() {
        return super.x * 10;
      }
    }
    inheritAccessors(Sub);
    Sub.level = 2;
    expect([Sub.level, Object.assign(new Sub(), { x: 3 }).x]).to.deep.equal([20, 30]);
  });

  it('completes only the names that it is given', () => {
    class Sub extends Base {
      set x(_) {}
      set y(_) {}
    }
    inheritAccessors(Sub, 'y');
    expect([new Sub().x, new Sub().y]).to.deep.equal([undefined, 'y']);
  });

  it("keeps a field's deleter and nature, and follows later changes to the base", () => {
    const Stored = classWith({ x: field({ default: 1 }, observable) });
    class Sub extends Stored {
      set x(value) {
        super.x = value * 2;
      }
    }
    inheritAccessors(inheritAccessors(Sub));
    extend(Stored.prototype, 'x', positive);
    const sub = new Sub();
    const heard = hear(sub, 'x');
    sub.x = 2;
    expect(() => (sub.x = -1)).to.throw('got -2');
    del(sub, 'x');
    expect(heard).to.deep.equal([
      [1, 4],
      [4, 1],
    ]);
  });

  it('completes a member that has already been extended, for good', () => {
    class Sub extends Base {
      set x(value) {
        super.x = value;
      }
    }
    const undo = extend(Sub.prototype, 'x', positive);
    inheritAccessors(Sub);
    expect(() => (new Sub().x = 0)).to.throw('must be positive');
    undo();
    expect(Object.assign(new Sub(), { x: 0 }).x).to.equal(0);
  });

  it('refuses a name that has nothing to inherit, and changes nothing', () => {
    class Sub extends Base {
      set x(_) {}
      get own() {
        return 1;
      }
    }
    for (const name of ['own', 'typo'])
      expectCode(() => inheritAccessors(Sub, 'x', name), 'missing', /not a lone getter or setter/);
    expect(new Sub().x).to.equal(undefined);
    expectMisuse(() => inheritAccessors({}), /needs a class/);
  });
});
