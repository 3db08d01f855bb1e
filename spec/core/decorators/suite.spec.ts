// The decorator suite. toolchain/compilers.spec.ts also compiles it with each compiler, in a project
// where the packed package is installed, so it imports nothing from this checkout.
// Minifiers rename classes, so messages are matched from the attribute on.

import assert from 'node:assert/strict';
import {
  abstractAttribute,
  attribute,
  attributesOf,
  cached,
  check,
  concrete,
  convert,
  create,
  define,
  del,
  descriptorOf,
  extend,
  field,
  inheritAccessors,
  invariant,
  masking,
  model,
  observable,
  observe,
  property,
  readonly,
  replace,
  required,
  toObject,
  validate,
  writeOnly,
} from 'descry';

const legacy = process.env.DECORATORS === 'legacy';
const swc = process.env.DECORATORS === 'swc';
const defineFields = process.env.CLASS_FIELDS !== 'assign';
const only = condition => (condition ? it : () => {});

const positive = validate(n => n > 0, 'must be positive');
const misuse = (fn, message) =>
  assert.throws(fn, error => error.constructor === TypeError && message.test(error.message));
const hear = (target, name) => {
  const heard = [];
  observe(target, name, ({ oldValue, value }) => heard.push([oldValue, value]));
  return heard;
};

describe('@field', () => {
  it('validates, is extended by a subclass and is observed per instance', () => {
    class Thermostat {
      @field(validate(t => t >= 5, 'must be at least 5'), observable) accessor target = 20;
    }
    class Nursery extends Thermostat {
      static {
        extend(this.prototype, 'target', base =>
          base.setter((self, value) => base.set(self, Math.min(value, 24))),
        );
      }
    }
    const [room, other] = [new Nursery(), new Nursery()];
    const heard = hear(room, 'target');
    room.target = 30;
    other.target = 6;
    assert.throws(() => (room.target = 2), /\.target must be at least 5 \(got 2\)/);
    assert.deepEqual(heard, [[20, 24]]);
  });

  it('takes an initializer as an initial value, through the layers of its own declaration', () => {
    class Base {
      @field(readonly, observable, convert(n => n + 1)) accessor a = 1;
      @field() accessor b = this.a * 10;
    }
    class Sub extends Base {}
    extend(
      Sub.prototype,
      'a',
      convert(() => assert.fail('met a later layer')),
    );
    const heard = hear(Base.prototype, 'a');
    assert.deepEqual([toObject(new Sub()), heard], [{ a: 2, b: 20 }, []]);
  });

  it('leaves the field unset for an undefined initializer', () => {
    class Thing {
      @field(required) accessor a;
      @field({ default: 1 }) accessor b = undefined;
      @field({ factory: () => [] }) accessor c;
    }
    assert.throws(() => new Thing().a, { code: 'unset' });
    assert.deepEqual(toObject(new Thing()), { b: 1, c: [] });
  });

  it('gives each instance its own initial object, frozen or not', () => {
    class Thing {
      @field() accessor list = [];
    }
    const [a, b] = [new Thing(), Object.freeze(new Thing())];
    a.list.push(1);
    assert.deepEqual([a.list, b.list], [[1], []]);
  });

  it("lets a base's constructor read and write a field that a subclass redeclares", () => {
    class Base {
      @field() accessor x = 1;
      constructor() {
        this.before = this.x;
        this.x = 5;
        this.seen = this.x;
      }
    }
    class Sub extends Base {
      @field(convert(n => n * 2)) accessor x = 2;
    }
    const sub = new Sub();
    // Known limit: a legacy accessor's initializer is like a default, so the write stands.
    assert.deepEqual([sub.before, sub.seen, sub.x], [undefined, 10, legacy ? 10 : 4]);
  });

  it('works on statics and symbols', () => {
    const tag = Symbol('tag');
    class Base {
      @field(positive) static accessor n = 1;
      @field(positive) accessor [tag] = 2;
    }
    class Sub extends Base {}
    assert.equal(Sub.n, 1);
    Sub.n = 3;
    assert.throws(() => (Base.n = 0), /must be positive/);
    assert.deepEqual([Base.n, Sub.n, new Sub()[tag]], [1, 3, 2]);
  });

  it('works with a Proxy, deep equality, replace and reflection', () => {
    class Point {
      @field({ doc: 'Across' }, observable) accessor x = 1;
    }
    const point = create(Point);
    new Proxy(point, {}).x++;
    assert.deepEqual(point, replace(new Point(), { x: 2 }));
    assert.notDeepEqual(point, replace(new Point()));
    assert.deepEqual(
      attributesOf(point).map(({ name, stored, doc }) => [name, stored, doc]),
      [['x', true, 'Across']],
    );
  });

  it("conceals a base's initial value where a subclass makes it write-only", () => {
    class Base {
      @field() accessor pin = [4321];
    }
    class Sub extends Base {}
    extend(Sub.prototype, 'pin', writeOnly);
    assert.deepEqual(Reflect.ownKeys({ ...check(new Sub()) }), []);
  });

  it("is bound by a base's invariant where it redeclares an attribute", () => {
    class Range {
      @field() accessor low = 0;
      @field() accessor high = 1;
    }
    invariant(Range.prototype, ['low', 'high'], self => self.low <= self.high, 'out of order');
    class Wide extends Range {
      @field() accessor high = 100;
    }
    const wide = Object.assign(new Wide(), { low: 50 });
    assert.throws(() => (wide.high = 1), /out of order/);
    assert.equal(wide.high, 100);
  });

  only(!legacy)('refuses a bad initializer in the constructor', () => {
    class Thing {
      @field(positive) accessor n = 0;
    }
    assert.throws(() => new Thing(), /\.n must be positive/);
  });

  only(!legacy)(
    "can be extended in its own class's static block, and tells a layer no holder",
    () => {
      let holder = 'unasked';
      class Thing {
        @field(observable, (base, site) => ((holder = site.holder), base)) accessor n = 1;
        @cached get twice() {
          return this.n * 2;
        }
        static {
          extend(this.prototype, 'n', positive);
          extend(this.prototype, 'twice', base => base.getter(self => -base.get(self)));
        }
      }
      assert.throws(() => (new Thing().n = 0), /must be positive/);
      assert.deepEqual([holder, new Thing().twice], [undefined, -2]);
    },
  );
});

describe('@attribute', () => {
  it('installs a descriptor, tells it its name, and writes the initializer through it', () => {
    const values = new WeakMap();
    const upper = {
      setName(name) {
        this.name = name;
      },
      get: self => values.get(self),
      set: (self, value) => values.set(self, value.toUpperCase()),
      delete: self => values.delete(self),
    };
    class Thing {
      @attribute(upper) accessor code = 'a';
    }
    const [read, written, deleted] = [
      new Thing(),
      Object.assign(new Thing(), { code: 'b' }),
      new Thing(),
    ];
    del(deleted, 'code');
    assert.deepEqual(
      [upper.name, read.code, written.code, deleted.code],
      ['code', 'A', 'B', undefined],
    );
    assert.equal(descriptorOf(read, 'code'), upper);
  });

  it('writes nothing for no initializer, and masks a non-data descriptor with one', () => {
    class Thing {
      @attribute(property(() => 1)) accessor a;
      @attribute({ get: () => 1 }) accessor b = 2;
      @attribute(masking(() => 3)) accessor c;
    }
    const { a, b, c } = new Thing();
    assert.deepEqual([a, b, c], [1, 2, 3]);
  });
});

describe('@cached', () => {
  it('computes once, is read-only, and is reset by del and dependsOn', () => {
    let runs = 0;
    class Square {
      @cached({ dependsOn: ['side'] }) get area() {
        return this.side ** 2;
      }
      @field(observable) accessor side = 2;
      @cached get id() {
        return ++runs;
      }
      @cached() static get self() {
        return [this];
      }
    }
    class Sub extends Square {}
    const square = new Square();
    assert.deepEqual([square.area, square.id, square.id, new Square().id], [4, 1, 1, 2]);
    assert.throws(() => (square.id = 5), { code: 'no-setter' });
    square.side = 3;
    del(square, 'id');
    assert.deepEqual([square.area, square.id, Square.self[0], Sub.self[0]], [9, 3, Square, Sub]);
  });
});

describe('class decorators', () => {
  it("@inheritAccessors works from the base's constructor on, for the first instance too", () => {
    class Base {
      seen = this.x;
      get x() {
        return 1;
      }
    }
    @inheritAccessors
    class Sub extends Base {
      set x(_) {}
    }
    assert.equal(new Sub().seen, 1);
  });

  it('@concrete sees static fields', () => {
    class Base {}
    define(Base, { path: abstractAttribute() });
    @concrete
    class Good extends Base {
      static path = '/';
    }
    assert.equal(Good.path, '/');
    assert.throws(() => {
      @concrete
      class Bad extends Base {}
      return Bad;
    }, /does not supply path/);
  });

  it("@model makes a subclass's class field the validated starting value", () => {
    @model
    class Base {
      @field(positive) accessor n = 1;
      @field(positive) static accessor level = 1;
      static kind = 'base';
    }
    @model
    class Good extends Base {
      n = 5;
    }
    @model
    class Bad extends Base {
      n = -5;
    }
    assert.deepEqual([JSON.stringify(new Good()), Good.kind, Good.level], ['{"n":5}', 'base', 1]);
    assert.throws(() => new Bad(), /\.n must be positive/);
  });
});

describe('a misused decorator is a TypeError when the class is defined:', () => {
  const cases = {
    'a bare @field': [
      /x: call it/,
      () => {
        class A {
          @field accessor x;
        }
        return A;
      },
    ],
    'a bare @attribute': [
      /x: write @attribute\(descriptor\)/,
      () => {
        class A {
          @attribute accessor x;
        }
        return A;
      },
    ],
    'a layer': [
      /observable on x is a layer/,
      () => {
        class A {
          @observable accessor x;
        }
        return A;
      },
    ],
    'a built layer': [
      /validate\(\.\.\.\) on x is a layer/,
      () => {
        class A {
          @positive accessor x;
        }
        return A;
      },
    ],
    '@field() on a method': [
      /x: it belongs on an `accessor`/,
      () => {
        class A {
          @field() x() {}
        }
        return A;
      },
    ],
    '@field() on a getter': [
      /x: it belongs on an `accessor`/,
      () => {
        class A {
          @field() get x() {
            return 1;
          }
        }
        return A;
      },
    ],
    '@field() on a class': [
      /it belongs on an `accessor`/,
      () => {
        @field()
        class A {}
        return A;
      },
    ],
    'two descriptors': [
      /x: it would discard another/,
      () => {
        class A {
          @field() @field() accessor x;
        }
        return A;
      },
    ],
    '@cached on a method': [
      /x: it belongs on a getter/,
      () => {
        class A {
          @cached x() {}
        }
        return A;
      },
    ],
    '@cached on an accessor': [
      /x: it belongs on a getter/,
      () => {
        class A {
          @cached() accessor x;
        }
        return A;
      },
    ],
    '@masking': [
      /x: use @cached/,
      () => {
        class A {
          @masking get x() {
            return 1;
          }
        }
        return A;
      },
    ],
    '@abstractAttribute': [
      /x: write @attribute/,
      () => {
        class A {
          @abstractAttribute accessor x;
        }
        return A;
      },
    ],
    '@model on a member': [
      /x: put it on the class/,
      () => {
        class A {
          @model x() {}
        }
        return A;
      },
    ],
    '@inheritAccessors on a member': [
      /x: put it on the class/,
      () => {
        class A {
          @inheritAccessors set x(_) {}
        }
        return A;
      },
    ],
  };
  for (const [title, [message, declare]] of Object.entries(cases))
    it(title, () => misuse(declare, message));

  it('@cached beside a setter, at the latest when the first instance is made', () => {
    misuse(() => {
      class A {
        @cached get x() {
          return 1;
        }
        set x(_) {}
      }
      return new A();
    }, /getter that has no setter/);
  });

  only(!legacy)('@field() on a field that lacks accessor', () => {
    misuse(() => {
      class A {
        @field() x = 1;
      }
      return A;
    }, /x: add `accessor`/);
  });
});

describe("beside another library's decorator", () => {
  /** Wraps both halves of an accessor, in either dialect. */
  const logged =
    log =>
    (...args) => {
      const { get, set } = legacy ? args[2] : args[0];
      return {
        get() {
          return get.call(this);
        },
        set(value) {
          log.push(value);
          set.call(this, value);
        },
      };
    };

  it('stacks beneath it, and keeps its nature', () => {
    const log = [];
    class Base {
      @logged(log) @field(positive, observable) accessor n = 1;
    }
    class Sub extends Base {}
    extend(
      Sub.prototype,
      'n',
      convert(n => n * 2),
    );
    const sub = new Sub();
    const heard = hear(sub, 'n');
    sub.n = 2;
    assert.deepEqual([log, heard, toObject(sub)], [[4], [[1, 4]], { n: 4 }]);
  });

  it('stacks beneath it where it overrides a native getter', () => {
    const log = [];
    class Base {
      get n() {
        return 0;
      }
    }
    class Sub extends Base {
      @logged(log) @field(positive, observable) accessor n = 1;
      @cached({ dependsOn: ['n'] }) get twice() {
        return this.n * 2;
      }
    }
    const sub = new Sub();
    const before = sub.twice;
    sub.n = 2;
    assert.deepEqual([before, sub.twice, log], [2, 4, [2]]);
  });

  it('refuses to go above one that wraps the accessor', () => {
    misuse(() => {
      class A {
        @field() @logged([]) accessor n;
      }
      return A;
    }, /Put it nearest to the member/);
  });

  only(!legacy)('keeps the work of one that changes only the initializer', () => {
    const doubled = () => ({ init: n => n * 2 });
    class Thing {
      @doubled @field() @doubled accessor n = 1;
    }
    // Known limit: swc gives no moment at which the inner one's result could be taken.
    assert.equal(new Thing().n, swc ? 2 : 4);
  });
});

describe('known limits of the dialects', () => {
  only(defineFields)('a class field hides a descriptor', () => {
    class Base {
      @field(positive) accessor n = 1;
    }
    class Sub extends Base {
      n = -1;
    }
    assert.equal(new Sub().n, -1);
    assert.throws(() => check(new Sub()), /\.n is hidden by a class field/);
  });

  only(legacy)("a legacy accessor's initializer is validated later, like a default", () => {
    class Thing {
      @field(positive) accessor n = 0;
    }
    const thing = new Thing();
    assert.throws(() => check(thing), /\.n must be positive/);
  });

  only(legacy)(
    "a legacy accessor's initializer is out of a Proxy's reach until it is fetched",
    () => {
      class Thing {
        @field() accessor n = 1;
      }
      assert.deepEqual(
        [new Proxy(new Thing(), {}).n, new Proxy(check(new Thing()), {}).n],
        [undefined, 1],
      );
    },
  );

  only(legacy)(
    "a legacy property's initializer is an ordinary write, or a hiding class field",
    () => {
      class Thing {
        @field(observable) n = 1;
        @field(positive) static level = 2;
      }
      const heard = hear(Thing.prototype, 'n');
      assert.deepEqual(
        [Object.keys(new Thing()), heard],
        defineFields ? [['n'], []] : [[], [[undefined, 1]]],
      );
      assert.throws(() => (Thing.level = 0), /must be positive/);
      assert.deepEqual([Thing.level, toObject(new (model(Thing))())], [2, { n: 1 }]);
    },
  );

  only(legacy)("a static block runs before its class's legacy decorators", () => {
    class Thing {
      @field() accessor n = 1;
      static early = descriptorOf(this.prototype, 'n');
    }
    assert.deepEqual(
      [Thing.early, typeof descriptorOf(Thing.prototype, 'n')],
      [undefined, 'object'],
    );
  });
});
