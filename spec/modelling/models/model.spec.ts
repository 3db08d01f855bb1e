import { inspect } from 'node:util';
import { expect } from 'chai';
import {
  abstractAttribute,
  cached,
  check,
  convert,
  create,
  define,
  field,
  invariant,
  model,
  observable,
  readonly,
  required,
  toObject,
  writeOnly,
} from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  issuesThrownBy,
  positive,
  thingWith,
} from '../../support/helpers.js';

describe('model', () => {
  it('keeps the name, statics, arguments and instanceof, and can be subclassed', () => {
    class Plain {
      static kind = 'plain';
      constructor(n) {
        this.n = n;
      }
    }
    const Model = model(Plain);
    class Sub extends Model {}
    expect([Model.name, Model.length, Model.kind, new Sub(3).n]).to.deep.equal([
      'Plain',
      1,
      'plain',
      3,
    ]);
    expect(new Sub()).to.be.instanceOf(Plain).and.instanceOf(Model);
    expectMisuse(() => model(() => {}), /needs a class/);
  });

  it('makes a hiding class field the validated, unheard starting value', () => {
    const Base = classWith({
      n: field({ default: 1 }, positive, observable),
      id: field({ default: 1 }, readonly),
    });
    const heard = hear(Base.prototype, 'n');
    const good = new (model(
      class extends Base {
        n = 5;
        id = 2;
      },
    ))();
    expect([good.n, good.id, heard]).to.deep.equal([5, 2, []]);
    expect(() => (good.n = 0)).to.throw('must be positive');
    expect(
      () =>
        new (model(
          class Bad extends Base {
            n = -5;
          },
        ))(),
    ).to.throw('Bad.n must be positive (got -5)');
    expect(
      new (model(
        class extends Base {
          n;
        },
      ))().n,
    ).to.equal(1);
  });

  it("checks a base's invariant once the outermost model's constructor ends, and not before", () => {
    let tests = 0;
    const Base = model(
      class extends classWith({ limit: field(), area: abstractAttribute() }) {
        constructor() {
          super();
          this.limit = 10;
        }
      },
    );
    invariant(
      Base.prototype,
      ['limit', 'area'],
      self => (tests++, self.area <= self.limit),
      'too large',
    );
    const Square = model(
      class extends Base {
        #side;
        constructor(side) {
          super();
          this.#side = side;
        }
        get area() {
          return this.#side ** 2;
        }
      },
    );
    const square = new Square(3);
    expect(tests).to.equal(1);
    expect(() => new Square(4)).to.throw('too large');
    expect(() => (square.limit = 1)).to.throw('too large');
  });

  it('still guards a finished instance while another is being constructed', () => {
    const Node = model(
      class extends classWith({ n: field() }) {
        constructor(other) {
          super();
          if (other) other.n = -1;
        }
      },
    );
    invariant(Node.prototype, ['n'], self => self.n > 0, 'negative');
    expect(() => new Node(new Node())).to.throw('negative');
  });

  it('checks a subclass only if it is a model too', () => {
    const Base = model(classWith({ r: field(required) }));
    class Sub extends Base {}
    expect(new Sub()).to.be.instanceOf(Base);
    for (const Checked of [Base, model(Sub)])
      expect(issuesThrownBy(() => new Checked())).to.have.length(1);
  });

  it('waits for the values under create, for that instance alone', () => {
    const Needy = model(classWith({ r: field(required) }));
    expect(create(Needy, { r: 1 }).r).to.equal(1);
    issuesThrownBy(() => new Needy());
    issuesThrownBy(() =>
      create(
        model(
          class {
            inner = new Needy();
          },
        ),
      ),
    );
  });

  it('round-trips through JSON, with nested models revived by convert', () => {
    const Address = model(classWith({ city: field({ default: 'Oslo' }) }));
    const Person = model(
      classWith({
        id: field(readonly),
        age: field({ default: 1 }),
        home: field(convert(values => create(Address, values))),
      }),
    );
    const person = create(Person, { id: 7, home: {} });
    const json = JSON.stringify(person);
    expect(json).to.equal('{"id":7,"age":1,"home":{"city":"Oslo"}}');
    expect(create(Person, JSON.parse(json))).to.deep.equal(person);
  });

  it('keeps a toJSON that the class has', () => {
    expect(
      JSON.stringify(
        new (model(
          class {
            toJSON() {
              return 'mine';
            }
          },
        ))(),
      ),
    ).to.equal('"mine"');
  });

  it('shows its fields by name in logs, without secrets, and survives circles', () => {
    const User = model(classWith({ name: field(), pin: field(writeOnly), friend: field() }));
    const user = create(User, { name: 'Ada', pin: 4321 });
    expect(inspect(user)).to.equal("Thing { name: 'Ada' }");
    expect(inspect([user], { depth: 0 })).to.equal('[ [Thing] ]');
    expect(user[inspect.custom](2, {})).to.deep.equal({ name: 'Ada' });
    user.friend = user;
    expect(inspect(user, { depth: null })).to.equal("Thing { name: 'Ada', friend: [Circular] }");
  });
});

describe('toObject', () => {
  it('gives the readable fields that have a value, and the own enumerable properties', () => {
    const tag = Symbol('tag');
    const thing = thingWith({
      set: field(),
      unset: field(required),
      preset: field({ default: 2 }),
      pin: field(writeOnly),
      total: cached(() => 9),
    });
    Object.assign(thing, { set: 1, pin: thing.total, own: 3, [tag]: 4 });
    expect(toObject(thing)).to.deep.equal({ set: 1, preset: 2, own: 3, [tag]: 4 });
  });

  it('reports a hiding class field', () => {
    class Sub extends classWith({ x: field() }) {
      x = 1;
    }
    expectCode(() => toObject(new Sub()), 'hidden', /Sub\.x is hidden/);
  });

  it('works, like check, on an object that has no prototype', () => {
    const bare = define(Object.create(null), { x: field(required) });
    expect(issuesThrownBy(() => check(bare))).to.deep.equal([
      { attribute: 'x', message: 'is required' },
    ]);
    bare.x = 1;
    expect(toObject(check(bare))).to.deep.equal({ x: 1 });
  });

  it('stores nothing on a prototype', () => {
    const { prototype } = classWith({ x: field({ default: 1 }) });
    expect(toObject(prototype)).to.deep.equal({ x: 1 });
    expect(Object.getOwnPropertySymbols(prototype)).to.be.empty;
  });
});
