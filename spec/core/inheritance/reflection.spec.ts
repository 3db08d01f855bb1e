import { expect } from 'chai';
import {
  abstractAttribute,
  attributesOf,
  define,
  field,
  help,
  isOverridden,
  masking,
  observable,
  property,
  propertyOf,
  readonly,
  writeOnly,
} from 'descry';
import { classWith, expectCode, expectMisuse, positive, thingWith } from '../../support/helpers.js';

const never = () => expect.fail('a getter ran');

describe('propertyOf', () => {
  it("wraps a built-in's accessor", () => {
    const size = propertyOf(class extends Map {}.prototype, 'size');
    expect([size.get(new Map([[1, 2]])), size.fset]).to.deep.equal([1, undefined]);
    expectCode(() => size.set(new Map(), 1), 'no-setter', /Map\.size/);
  });

  it("lets a subclass reuse a base's parts, as Python's Base.x does", () => {
    const Base = classWith({ x: field(positive) });
    const inherited = propertyOf(Base.prototype, 'x');
    const sub = new (classWith({ x: inherited.getter(self => -inherited.get(self)) }, Base))();
    sub.x = 2;
    expect(() => (sub.x = 0)).to.throw('must be positive');
    expect(sub.x).to.equal(-2);
  });

  it('throws for a name that is missing or is no accessor', () => {
    expectCode(() => propertyOf({}, 'x'), 'missing', /does not exist/);
    expectCode(() => propertyOf({ x: 1 }, 'x'), 'missing', /not an accessor/);
  });
});

describe('isOverridden', () => {
  it('tells a base whether an optional hook is overridden, and runs no getter', () => {
    class Base {
      get hook() {
        return never();
      }
      run() {}
    }
    class Plain extends Base {}
    class Hooked extends Base {
      get hook() {
        return never();
      }
      run() {}
      extra() {}
    }
    const overridden = target =>
      ['hook', 'run', 'extra', 'none'].map(name => isOverridden(target, name, Base.prototype));
    expect(overridden(new Plain())).to.deep.equal([false, false, false, false]);
    expect(overridden(new Hooked())).to.deep.equal([true, true, true, false]);
    expectMisuse(() => isOverridden({}, 'x'), /needs an object/);
  });
});

describe('attributesOf', () => {
  it('lists every accessor, base first and in order of declaration, and runs no getter', () => {
    class Base {
      get native() {
        return never();
      }
      method() {}
    }
    define(Base.prototype, {
      b: field({ doc: 'B' }, observable),
      a: field(readonly),
      gone: field(),
    });
    class Sub extends Base {
      gone() {}
    }
    define(Sub.prototype, {
      secret: field(writeOnly),
      b: { get: never },
      todo: abstractAttribute(),
    });
    const plain = {
      readable: true,
      writable: false,
      deletable: false,
      stored: false,
      observable: false,
      abstract: false,
      doc: undefined,
    };
    const [base, sub] = [
      { ...plain, holder: Base.prototype },
      { ...plain, holder: Sub.prototype },
    ];
    expect(attributesOf(new Sub())).to.deep.equal([
      { ...base, name: 'native' },
      { ...sub, name: 'b', writable: true, doc: 'B' },
      { ...base, name: 'a', stored: true },
      { ...sub, name: 'secret', readable: false, writable: true, deletable: true, stored: true },
      { ...sub, name: 'todo', writable: true, abstract: true },
    ]);
  });

  it("lists a class's statics, and nothing of Function's", () => {
    expect(attributesOf(define(class {}, { x: field() })).map(({ name }) => name)).to.deep.equal([
      'x',
    ]);
  });

  it('keeps an attribute that has masked itself, and drops an abstract one that has been assigned', () => {
    const thing = Object.assign(thingWith({ x: masking(never), y: abstractAttribute() }), {
      x: 1,
      y: 2,
    });
    expect(attributesOf(thing).map(({ name }) => name)).to.deep.equal(['x']);
  });
});

describe('help', () => {
  it("shows a base's doc for an override that has none, also for a native one", () => {
    class Base {}
    define(Base.prototype, {
      a: field({ doc: 'First\n  one' }),
      b: field({ doc: 'Second' }),
      c: field(observable),
    });
    class Sub extends Base {
      get b() {
        return never();
      }
    }
    define(Sub.prototype, { a: property(never) });
    expect(help(Sub.prototype).split('\n')).to.deep.equal([
      'name  holder  access          nature             doc',
      'a     Sub     get             -                  First one',
      'b     Sub     get             -                  Second',
      'c     Base    get set delete  stored observable',
    ]);
    expect(propertyOf(Sub.prototype, 'b').doc).to.equal('Second');
  });
});
