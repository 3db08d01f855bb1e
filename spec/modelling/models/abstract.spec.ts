import { expect } from 'chai';
import {
  abstractAttribute,
  check,
  concrete,
  convert,
  define,
  extend,
  field,
  property,
  readonly,
  required,
} from 'descry';
import { z } from 'zod';
import {
  classWith,
  expectCode,
  expectMisuse,
  issuesThrownBy,
  thingWith,
  thrownBy,
} from '../../support/helpers.js';

describe('an abstract static attribute', () => {
  class Resource {
    constructor() {
      concrete(new.target);
    }
  }
  define(Resource, {
    path: abstractAttribute({ validate: path => path.startsWith('/') }),
    verb: abstractAttribute(),
  });
  define(Resource.prototype, {
    parse: abstractAttribute({ onClass: true }),
    later: abstractAttribute(),
  });
  class Middle extends Resource {
    static verb = 'GET';
  }

  it("lets a library's base refuse a subclass, in one error that lists all that is missing", () => {
    class Csv extends Resource {}
    const error = thrownBy(() => new Csv());
    expect(error.message).to.equal(
      'Csv cannot be constructed: it does not supply path, verb, parse (abstract in Resource)',
    );
    expect(error.issues.map(({ attribute }) => attribute)).to.deep.equal(['path', 'verb', 'parse']);
    expectCode(() => Csv.path, 'abstract', /Csv\.path is abstract/);
  });

  it('lets a middle class stay abstract, and is supplied by a field or by assignment', () => {
    class Users extends Middle {
      static path = '/users';
      parse() {}
    }
    class Posts extends Middle {
      parse() {}
    }
    Posts.path = '/posts';
    expect([concrete(Users), new Posts().constructor]).to.deep.equal([Users, Posts]);
    expect(issuesThrownBy(() => new Middle())).to.have.length(2);
  });

  it('is validated', () => {
    class Users extends Middle {
      static path = 'users';
      parse() {}
    }
    expect(() => new Users()).to.throw('Users.path is not valid (got "users")');
    expect(() => (Middle.path = 'x')).to.throw('is not valid');
  });

  it('binds instances through check', () => {
    const Base = define(class Base {}, { path: abstractAttribute() });
    expect(() => check(new Base())).to.throw('Base does not supply path (abstract in Base)');
  });
});

describe('an abstract instance attribute', () => {
  const suppliers = Base => ({
    field: class extends Base {
      name = 'x';
    },
    assignment: class extends Base {
      constructor() {
        super();
        this.name = 'x';
      }
    },
    descriptor: classWith({ name: field({ default: 'x' }) }, Base),
    getter: class extends Base {
      get name() {
        return 'x';
      }
    },
    layer: (Sub => (extend(Sub.prototype, 'name', () => property(() => 'x')), Sub))(
      class extends Base {},
    ),
    readonly: classWith({ name: field({ default: 'x' }, readonly) }, Base),
    nothing: class extends Base {},
    empty: class extends Base {
      name;
    },
    hidden: classWith({ name: property() }, Base),
  });
  const accepted = options =>
    Object.entries(suppliers(classWith({ name: abstractAttribute(options) }))).flatMap(
      ([how, Sub]) => {
        try {
          return check(new Sub()).name === 'x' ? how : [];
        } catch (error) {
          expect(error.issues).to.have.length(1);
          return [];
        }
      },
    );

  it('is supplied by a class field, an assignment, a descriptor, a getter or a layer', () => {
    expect(accepted()).to.deep.equal([
      'field',
      'assignment',
      'descriptor',
      'getter',
      'layer',
      'readonly',
    ]);
  });

  it('needs a setter with writable', () => {
    expect(accepted({ writable: true })).to.deep.equal(['field', 'assignment', 'descriptor']);
  });

  it('needs the class to supply it with onClass', () => {
    expect(accepted({ onClass: true })).to.deep.equal([
      'descriptor',
      'getter',
      'layer',
      'readonly',
    ]);
  });

  it("has a getter's value validated by check, and not by concrete", () => {
    class Sub extends classWith({ n: abstractAttribute({ onClass: true, validate: z.number() }) }) {
      #n = 'text';
      get n() {
        return this.#n;
      }
    }
    expect(issuesThrownBy(() => check(new (concrete(Sub))()))[0].attribute).to.equal('n');
  });

  it('refuses bad input', () => {
    expectMisuse(() => abstractAttribute({ validate: 1 }), /needs a predicate/);
    expectMisuse(() => concrete({}), /needs a class/);
  });
});

describe('check', () => {
  it('lists every kind of fault in one error, and runs factories', () => {
    let runs = 0;
    const Base = classWith({
      a: abstractAttribute(),
      r: field(required),
      h: field(),
      f: field({ factory: () => ++runs }),
    });
    class Sub extends Base {
      h = 1;
    }
    expect(thrownBy(() => check(new Sub())).message.split('\n')).to.deep.equal([
      'Sub does not supply a (abstract in Thing)',
      'Sub.h is hidden by a class field. Declare it with `declare`, or mark the class @model',
      'Sub.r is required',
    ]);
    expect(runs).to.equal(1);
  });

  it('sees what is defined on a class after an earlier check', () => {
    const Thing = classWith({});
    check(new Thing());
    define(Thing.prototype, { r: field(required) });
    expect(issuesThrownBy(() => check(new Thing()))).to.have.length(1);
  });

  it('sees a base make an attribute abstract after an earlier check', () => {
    const Base = classWith({ a: field() });
    class Sub extends Base {}
    check(new Sub());
    define(Base.prototype, { a: abstractAttribute() });
    expect(issuesThrownBy(() => check(new Sub()))).to.deep.equal([
      { attribute: 'a', message: 'is abstract and not supplied' },
    ]);
  });

  it("checks an attribute whose symbol looks like one of the library's", () => {
    const thing = thingWith({ [Symbol('descry:id')]: field(required) });
    expect(issuesThrownBy(() => check(thing))).to.have.length(1);
  });

  it('stores a validated default under one key, and converts it once', () => {
    let runs = 0;
    const counted = convert(n => n + ++runs);
    const thing = check(thingWith({ n: field({ default: 1 }, counted) }));
    expect([thing.n, runs, Reflect.ownKeys(thing).length]).to.deep.equal([2, 1, 1]);
  });
});
