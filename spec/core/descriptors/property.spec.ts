import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { del, property } from 'descry';
import { classWith, expectCode, expectMisuse, thingWith } from '../../support/helpers.js';

describe('property', () => {
  const [get, set, remove] = [
    self => self.raw,
    (self, value) => (self.raw = value),
    self => delete self.raw,
  ];

  it('takes its parts by position or by name', () => {
    const parts = { fget: get, fset: set, fdel: remove, doc: 'doc' };
    expect(property(get, set, remove, 'doc')).to.include(parts);
    expect(property({ get, set, delete: remove, doc: 'doc' })).to.include(parts);
  });

  it('is immutable: replacing or removing a part gives a new one that keeps the rest', () => {
    const first = property(get, undefined, undefined, 'doc');
    const second = first.setter(set).deleter(remove).getter(undefined);
    expect(first).to.be.frozen.and.include({ fget: get, fset: undefined, fdel: undefined });
    expect(second).to.include({ fget: undefined, fset: set, fdel: remove, doc: 'doc' });
  });

  it('throws for an absent part, and names the class and each name that it is installed under', () => {
    const empty = property();
    const thing = thingWith({ a: empty, b: empty });
    expectCode(() => thing.a, 'no-getter', /^Thing\.a has no getter$/);
    expectCode(() => (thing.b = 1), 'no-setter', /^Thing\.b has no setter$/);
    expectCode(() => del(thing, 'b'), 'no-deleter', /^Thing\.b has no deleter$/);
    expectCode(() => empty.set(thing, 1), 'no-setter', /^Thing\.a has no setter$/);
    expectCode(() => property().get(undefined), 'no-getter', /unnamed/);
  });

  it('throws in sloppy mode too', () => {
    const thing = thingWith({ x: property(get) });
    expectCode(() => runInNewContext('thing.x = 1', { thing }), 'no-setter');
  });

  it("follows a subclass's override of a method that it calls", () => {
    const Base = classWith(
      { x: property(self => self.getX()) },
      class {
        getX() {
          return 1;
        }
      },
    );
    class Sub extends Base {
      getX() {
        return 2;
      }
    }
    expect([new Base().x, new Sub().x]).to.deep.equal([1, 2]);
  });

  it('overflows the stack where it uses its own attribute, as a native accessor does', () => {
    const thing = thingWith({
      x: property(
        self => self.x,
        (self, value) => (self.x = value),
      ),
    });
    expect(() => thing.x).to.throw(RangeError);
    expect(() => (thing.x = 1)).to.throw(RangeError);
  });

  it('refuses a part of the wrong type, and a misspelt one', () => {
    expectMisuse(() => property(1), /get to be of type function \(got 1\)/);
    expectMisuse(() => property(get).setter('x'), /set to be of type function/);
    expectMisuse(() => property({ getter: get }), /among get, set, delete, doc \(got "getter"\)/);
  });
});
