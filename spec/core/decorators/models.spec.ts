// Overriding, derived values and models, by decorator. Like suite.spec.ts, it is compiled by each
// compiler in a user's project, so it imports nothing from this checkout and matches no class name.

import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import {
  alias,
  assign,
  attribute,
  attributesOf,
  check,
  computed,
  convert,
  create,
  del,
  effect,
  extend,
  extended,
  field,
  invariant,
  isoDate,
  listOf,
  mapOf,
  model,
  nested,
  nullable,
  observable,
  observe,
  oneOf,
  optional,
  property,
  readonly,
  replace,
  required,
  restore,
  saveAs,
  serialize,
  setOf,
  transient,
  typed,
  validate,
} from 'descry';

const positive = validate(n => n > 0, 'must be positive');
const even = validate(n => n % 2 === 0, 'must be even');
const hear = (target, name) => {
  const heard = [];
  observe(target, name, ({ value }) => heard.push(value));
  return heard;
};

describe('an order with lines', () => {
  function classes() {
    @model
    class Line {
      @field(required, typed(String)) accessor sku!: string;
      @field(required, typed(Number), alias('unit_price')) accessor price!: number;
      @field(typed(Number), positive) accessor quantity = 1;
    }
    @model
    class Order {
      @field(required, isoDate) accessor placed!: Date;
      @field(nullable(typed(String))) accessor note: string | null = null;
      @field(listOf(nested(Line))) accessor lines: Line[] = [];
      @field(validate(d => d >= 0 && d < 1)) accessor discount = 0;

      @computed get total() {
        const sum = this.lines.reduce((sum, line) => sum + line.price * line.quantity, 0);
        return sum * (1 - this.discount);
      }
    }
    @model
    class Wholesale extends Order {
      @extended(validate(d => d >= 0.1)) override accessor discount = 0.1;
    }
    return { Line, Order, Wholesale };
  }
  const data = { placed: '2026-03-04', lines: [{ sku: 'a', unit_price: 10 }] };

  it('is loaded, followed through its lines, and saved in a form that loads again', () => {
    const { Line, Wholesale } = classes();
    const order = create(Wholesale, { ...data, extra: 1 }, { unknown: 'ignore' });
    assert.ok(order.lines[0] instanceof Line);
    const text = JSON.stringify(order);
    assert.deepEqual(JSON.parse(text), {
      placed: '2026-03-04T00:00:00.000Z',
      note: null,
      lines: [{ sku: 'a', unit_price: 10, quantity: 1 }],
      discount: 0.1,
    });
    assert.deepEqual(create(Wholesale, JSON.parse(text)), order);
    const totals = hear(order, 'total');
    order.lines[0].quantity = 3;
    order.lines.pop();
    assert.deepEqual(totals, [27, 0]);
  });

  it("reports every fault with its path, under the base's rules and the subclass's", () => {
    const { Order, Wholesale } = classes();
    assert.throws(
      () => create(Wholesale, { lines: [{ unit_price: 1 }], discount: 1 }),
      ({ issues }) => {
        const places = issues.map(({ attribute, path = [] }) => [attribute, ...path].join('.'));
        assert.deepEqual(places.sort(), ['discount', 'lines.0.sku', 'placed']);
        return true;
      },
    );
    assert.throws(() => create(Wholesale, { ...data, discount: 0 }), /\.discount/);
    assert.equal(create(Order, data).total, 10);
  });
});

describe('the data layers on decorated members', () => {
  it('take initializers as they take input, and make the round trip', () => {
    @model
    class Post {
      @field(oneOf('draft', 'live')) accessor state = 'draft';
      @field(setOf(typed(String))) accessor tags = ['a'];
      @field(mapOf(positive)) accessor votes = { ann: 1 };
      @field(optional(isoDate)) accessor due;
      @field(transient) accessor selected = false;
      @field(convert(BigInt), saveAs(String)) accessor id = 7;
    }
    const post = new Post();
    post.tags.add('b');
    assert.throws(() => post.votes.set('bob', 0), /must be positive/);
    const saved = { state: 'draft', tags: ['a', 'b'], votes: { ann: 1 }, id: '7' };
    assert.deepEqual([serialize(post), new Post().tags.size], [saved, 1]);
    assert.deepEqual(serialize(create(Post, saved)), saved);
  });
});

describe('@extended', () => {
  function base(...layers) {
    class Base {
      @field(positive, ...layers) accessor n = 1;
    }
    return Base;
  }

  it("changes the starting value, and keeps the base's rules and listeners", () => {
    const Base = base(observable);
    class Sub extends Base {
      @extended(even) accessor n = 2;
    }
    const heard = hear(Base.prototype, 'n');
    const sub = new Sub();
    assert.deepEqual([sub.n, new Base().n], [2, 1]);
    assert.throws(() => (sub.n = -2), /\.n must be positive/);
    assert.throws(() => (sub.n = 3), /\.n must be even/);
    sub.n = 4;
    assert.deepEqual(heard, [4]);
  });

  it("takes its initializer through all layers, the base's too, once", () => {
    const Base = base(convert(n => n * 10));
    class Sub extends Base {
      @extended(convert(n => n + 1)) accessor n = 2;
    }
    class Bad extends Base {
      @extended() accessor n = -1;
    }
    assert.deepEqual([new Sub().n, new Sub().n], [30, 30]);
    assert.throws(() => check(new Bad()), /\.n must be positive/);
  });

  it('gives each of three levels the nearest starting value, and every rule above it', () => {
    const Top = base();
    class Middle extends Top {
      @extended(even) accessor n = 2;
    }
    class Bottom extends Middle {
      @extended(validate(n => n > 2)) accessor n = 4;
    }
    class RuleAlone extends Middle {
      @extended(validate(n => n < 9)) accessor n;
    }
    const values = [Bottom, RuleAlone, Top, Middle, Bottom].map(Type => new Type().n);
    assert.deepEqual(values, [4, 2, 1, 2, 4]);
    assert.throws(() => (new Bottom().n = 5), /must be even/);
    assert.throws(() => (new RuleAlone().n = -2), /must be positive/);
  });

  it("lets a default, by option or by extend, win over the base's initializer", () => {
    const Base = base();
    class Optioned extends Base {
      @extended({ default: 2, doc: 'Two' }, even) accessor n;
    }
    class Initialized extends Optioned {
      @extended() accessor n = 4;
    }
    class Called extends Initialized {}
    extend(Called.prototype, 'n', { default: 6 });
    const values = [Called, Initialized, Optioned, Base].map(Type => new Type().n);
    assert.deepEqual([values, attributesOf(Called.prototype)[0].doc], [[6, 4, 2, 1], 'Two']);
  });

  it('serves mixins, in either order', () => {
    const paired = Base => {
      class Paired extends Base {
        @extended(even) accessor n = 2;
      }
      return Paired;
    };
    const small = Base => {
      class Small extends Base {
        @extended(validate(n => n < 9, 'must be small')) accessor n = 4;
      }
      return Small;
    };
    const Base = base();
    const mixed = [new (small(paired(Base)))(), new (paired(small(Base)))()];
    assert.deepEqual([mixed[0].n, mixed[1].n], [4, 2]);
    for (const thing of mixed) {
      assert.throws(() => (thing.n = 3), /must be even/);
      assert.throws(() => (thing.n = 10), /must be small/);
      assert.throws(() => (thing.n = -2), /must be positive/);
    }
  });

  it('gives a subclass a static value of its own', () => {
    class Base {
      @field(positive) static accessor n = 1;
    }
    class Sub extends Base {
      @extended(even) static accessor n = 2;
    }
    class Leaf extends Sub {}
    assert.deepEqual([Base.n, Sub.n, Leaf.n], [1, 2, 2]);
    assert.throws(() => (Sub.n = -2), /\.n must be positive/);
    Base.n = 3;
    Sub.n = 4;
    assert.deepEqual([Base.n, Sub.n, Leaf.n], [3, 4, 4]);
    del(Sub, 'n');
    assert.deepEqual([Base.n, Sub.n, Leaf.n], [3, 2, 2]);
  });

  it('starts a readonly field afresh, and leaves it readonly', () => {
    class Sub extends base(readonly) {
      @extended() accessor n = 2;
    }
    assert.deepEqual([new Sub().n, create(Sub, { n: 3 }).n], [2, 3]);
    assert.throws(() => (new Sub().n = 3), { code: 'readonly' });
  });

  it('goes back to its initializer or its default after del', () => {
    const Base = base();
    class Initialized extends Base {
      @extended() accessor n = 2;
    }
    class Optioned extends Base {
      @extended({ default: 3 }) accessor n;
    }
    const things = [new Initialized(), new Optioned()];
    for (const thing of things) {
      thing.n = 9;
      del(thing, 'n');
    }
    assert.deepEqual([things[0].n, things[1].n], [2, 3]);
  });

  it("keeps the base's key and place in JSON, and a copy keeps the value", () => {
    @model
    class Base {
      @field(alias('count')) accessor n = 1;
      @field() accessor unit = 'kg';
    }
    @model
    class Sub extends Base {
      @extended() accessor n = 2;
    }
    assert.equal(JSON.stringify(new Sub()), '{"count":2,"unit":"kg"}');
    assert.equal(JSON.stringify(replace(new Sub(), { unit: 'g' })), '{"count":2,"unit":"g"}');
  });

  it('writes its initializer through an attribute that is no field', () => {
    const values = new WeakMap();
    class Base {
      @attribute(
        property(
          self => values.get(self),
          (self, n) => values.set(self, n),
        ),
      )
      accessor n = 1;
    }
    class Sub extends Base {
      @extended(even) accessor n = 2;
    }
    const sub = new Sub();
    assert.deepEqual([sub.n, sub.n, values.get(sub), new Base().n], [2, 2, 2, 1]);
  });

  it('refuses a name that no base has, at the latest when the first instance is made', () => {
    assert.throws(
      () => {
        class Sub extends base() {
          @extended() accessor m = 2;
        }
        return new Sub();
      },
      { code: 'missing', message: /\.m overrides nothing/ },
    );
  });

  it('must be called', () => {
    assert.throws(() => {
      class Sub extends base() {
        @extended accessor n = 2;
      }
      return Sub;
    }, /n: call it, as in @extended\(\)/);
  });
});

describe('@computed', () => {
  it('runs once per change, and is read-only with no setter', () => {
    let runs = 0;
    class Square {
      @field() accessor side = 2;
      @computed get area() {
        runs++;
        return this.side ** 2;
      }
    }
    const square = new Square();
    assert.deepEqual([square.area, square.area, (square.side = 3), square.area], [4, 4, 3, 9]);
    assert.equal(runs, 2);
    assert.throws(() => (square.area = 1), { code: 'no-setter' });
  });

  it("runs the class's own setter as a batch", () => {
    class Name {
      @field() accessor first = 'a';
      @field() accessor last = 'b';
      @computed get full() {
        return `${this.first} ${this.last}`;
      }
      set full(text) {
        [this.first, this.last] = text.split(' ');
      }
    }
    const name = new Name();
    const seen = [];
    effect(() => void seen.push(name.full));
    const heard = hear(name, 'full');
    name.full = 'c d';
    assign(name, { full: 'e f' });
    assert.deepEqual(seen, ['a b', 'c d', 'e f']);
    assert.deepEqual(heard, ['c d', 'e f']);
  });

  it('belongs on a getter', () => {
    assert.throws(() => {
      class Thing {
        @computed total() {}
      }
      return Thing;
    }, /total: it belongs on a getter$/);
  });

  it('stops at a result that its options call equal', () => {
    class Thing {
      @field() accessor n = 1;
      @computed({ equals: (a, b) => a[0] === b[0] }) get sign() {
        return [Math.sign(this.n)];
      }
    }
    const thing = new Thing();
    const heard = hear(thing, 'sign');
    thing.n = 2;
    thing.n = -2;
    assert.deepEqual(heard, [[-1]]);
  });

  it('works on a static getter, for each subclass', () => {
    class Base {
      @field() static accessor n = 1;
      @computed static get twice() {
        return this.n * 2;
      }
    }
    class Sub extends Base {}
    const before = [Base.twice, Sub.twice];
    Sub.n = 5;
    assert.deepEqual([...before, Base.twice, Sub.twice], [2, 2, 2, 10]);
  });

  it('is overridden by one that reads super', () => {
    class Base {
      @field() accessor n = 1;
      @computed get total() {
        return this.n * 2;
      }
    }
    class Sub extends Base {
      @computed get total() {
        return super.total + 1;
      }
    }
    const sub = new Sub();
    const heard = hear(sub, 'total');
    sub.n = 2;
    assert.deepEqual([heard, sub.total, new Base().total], [[5], 5, 2]);
  });
});

describe('inside the body of a @model class', () => {
  /** Whether the compiler leaves a class's own name bound to the class as it was written. */
  const bindsEarly = (() => {
    const replaced = Base => class extends Base {};
    @replaced
    class Probe {
      static own() {
        return Probe;
      }
    }
    return Probe.own() !== Probe;
  })();

  it('its own name gives instances of the model, which are saved and checked', () => {
    @model
    class Point {
      @field() accessor x = 1;
      static make() {
        return new Point();
      }
    }
    @model
    class User {
      @field(required) accessor id;
      static make() {
        return new User();
      }
    }
    assert.ok(Point.make() instanceof Point);
    assert.equal(JSON.stringify(Point.make()), '{"x":1}');
    // Known limit: Deno binds the name early, and gives no sign of where a constructor ends.
    const finish = 'Deno' in globalThis ? check : user => user;
    assert.throws(() => finish(User.make()), /\.id is required/);
  });

  it('its own name serves new, create and nested where it has a constructor too', () => {
    @model
    class Tree {
      @field(required) accessor id;
      @field(listOf(nested(() => Tree))) accessor children = [];
      constructor(id) {
        if (id) this.id = id;
      }
      static make(id) {
        return new Tree(id);
      }
      static load(data) {
        return create(Tree, data);
      }
    }
    class Branch extends Tree {}
    const tree = Tree.load({ id: 1, children: [{ id: 2 }, Tree.make(3)] });
    assert.ok([tree, ...tree.children].every(node => node instanceof Tree));
    assert.deepEqual([tree instanceof Branch, new Branch(1) instanceof Tree], [false, true]);
    assert.equal(JSON.stringify(Tree.make(3)), '{"id":3,"children":[]}');
    assert.throws(() => Tree.load({ id: 1, children: [{}] }), /id is required/);
    // Known limit: nothing of the library's runs when such a constructor ends.
    if (bindsEarly) assert.throws(() => check(Tree.make()), /\.id is required/);
    else assert.throws(() => Tree.make(), /\.id is required/);
  });

  it("its own name has the class's static fields, where they override a base's too", () => {
    class Base {
      static kind = 'base';
    }
    @model
    class Counter extends Base {
      static kind = 'counter';
      static count = 0;
      @field() accessor step = 1;
      static next() {
        return `${Counter.kind} ${++Counter.count}`;
      }
    }
    assert.deepEqual([Counter.next(), Counter.count, Base.kind], ['counter 1', 1, 'base']);
  });

  it('invariants wait for all initializers, and then hold', () => {
    @model
    class Range {
      @field() accessor low = 1;
      @field() accessor high = 2;
    }
    invariant(Range.prototype, ['low', 'high'], ({ low, high }) => low < high, 'must be in order');
    @model
    class Wide extends Range {
      @extended() accessor low = 5;
      @extended() accessor high = 9;
    }
    class Late extends Range {
      @extended() accessor low = 5;
      @extended() accessor high = 9;
    }
    for (const Type of [Range, Wide, Late]) {
      const range = new Type();
      assert.throws(() => (range.low = 10), /must be in order/);
    }
    assert.throws(() => create(Range, { low: 3 }), /must be in order/);
  });
});

describe('a decorator that wraps an accessor and keeps its name', () => {
  it('is not discarded in silence', () => {
    const wrapped = (first, _, own) => {
      const { get, set } = own ?? first;
      const wrapper = function () {
        return get.call(this);
      };
      return { get: Object.defineProperty(wrapper, 'name', { value: get.name }), set };
    };
    assert.throws(() => {
      class Thing {
        @field() @wrapped accessor n = 1;
      }
      return Thing;
    }, /Put it nearest to the member/);
  });
});

describe('a @model class with a required field', () => {
  it('is not restored from data that lacks it', () => {
    @model
    class User {
      @field(required) accessor id;
    }
    assert.throws(() => restore(create(User, { id: 1 }), {}), /\.id is required/);
  });
});

describe('the log of a @model class', () => {
  const logOf = (Base, ...args) => {
    @model
    class Thing extends Base {
      @field() accessor n = 1;
    }
    return inspect(new Thing(...args), { breakLength: Infinity });
  };

  it('keeps what a built-in base shows', () => {
    assert.match(logOf(Map, [['a', 2]]), /'a' => 2, n: 1/);
    assert.match(logOf(Set, ['a']), /'a', n: 1/);
    assert.match(logOf(Array, 'a', 'b'), /\[ 'a', 'b', n: 1 \]/);
    assert.match(logOf(Date, 0), /1970-01-01T00:00:00.000Z { n: 1 }/);
    assert.match(logOf(RegExp, 'a+'), /\/a\+\/ { n: 1 }/);
    assert.match(logOf(Error, 'broken', { cause: 'rain' }), /broken\n +at [^]*'rain', n: 1/);
  });

  it('names the class, and the fields in place of their storage', () => {
    assert.match(logOf(Object), /^[\w$]+ { n: 1 }$/);
  });
});
