import { expect } from 'chai';
import {
  convert,
  define,
  del,
  extend,
  field,
  masking,
  notify,
  observable,
  observe,
  property,
  propertyOf,
  required,
  toObject,
  writeOnly,
} from 'descry';
import {
  classWith,
  expectCode,
  expectMisuse,
  hear,
  positive,
  thingWith,
} from '../../support/helpers.js';

const pointClass = () =>
  classWith({
    x: field({ default: 0 }, observable),
    y: field({ default: 0 }, observable),
    plain: field(),
  });

describe('observe', () => {
  it('tells the listener of one object, after the write, with the value as stored', () => {
    const Thing = classWith({ x: field(observable, convert(Math.round)) });
    const [thing, other] = [new Thing(), new Thing()];
    const seen = [];
    observe(thing, 'x', (...args) => seen.push([args, thing.x]));
    thing.x = 1.2;
    other.x = 5;
    del(thing, 'x');
    expect(seen).to.deep.equal([
      [[{ type: 'set', object: thing, name: 'x', oldValue: undefined, value: 1 }], 1],
      [[{ type: 'delete', object: thing, name: 'x', oldValue: 1, value: undefined }], undefined],
    ]);
  });

  it('leaves no trace on the object, and takes a Proxy as another key', () => {
    const point = Object.freeze(new (pointClass())());
    const other = new (pointClass())();
    const heard = hear(other, 'x');
    hear(point, 'x');
    expect(Reflect.ownKeys(other)).to.deep.equal([]);
    new Proxy(other, {}).x = 1;
    expect(heard).to.deep.equal([]);
  });

  it('takes one name, several, or none for all, in order of subscription', () => {
    const point = new (pointClass())();
    const log = [];
    observe(point, ['x', 'y', 'x'], ({ name }) => log.push(`list ${name}`));
    observe(point, ({ name }) => log.push(`all ${name}`));
    observe(point, 'x', ({ name }) => log.push(`one ${name}`));
    Object.assign(point, { x: 1, y: 1, plain: 1 });
    expect(log).to.deep.equal(['list x', 'all x', 'one x', 'list y', 'all y']);
  });

  it('runs class-wide listeners first, base to derived, then those of the object', () => {
    const Base = pointClass();
    class Sub extends Base {}
    const sub = new Sub();
    sub.x = -1;
    const log = [];
    for (const [name, target] of Object.entries({
      own: sub,
      sub: Sub.prototype,
      base: Base.prototype,
    })) {
      observe(target, 'x', () => log.push(name));
    }
    sub.x = 1;
    new Base().x = 1;
    expect(log).to.deep.equal(['base', 'sub', 'own', 'base']);
  });

  it('hears, class-wide, what a subclass redeclares or adds, even after earlier writes', () => {
    const Base = pointClass();
    const sub = new (classWith({ x: field(observable), z: field(observable) }, Base))();
    Object.assign(sub, { x: 1, z: 1 });
    const [named, all] = [hear(Base.prototype, 'x'), hear(Base.prototype, undefined)];
    Object.assign(sub, { x: 2, z: 3 });
    expect([named, all]).to.deep.equal([
      [[1, 2]],
      [
        [1, 2],
        [1, 3],
      ],
    ]);
  });

  it('goes on hearing after the attribute is defined afresh', () => {
    const Point = pointClass();
    const point = new Point();
    const heard = hear(point, 'x');
    define(Point.prototype, { x: field(observable) });
    new Point().x = 1;
    point.x = 2;
    expect(heard).to.deep.equal([[undefined, 2]]);
  });

  it('hears an accessor that a mixin helper has copied to another class', () => {
    const Point = pointClass();
    class Mixed {}
    Object.defineProperty(
      Mixed.prototype,
      'x',
      Object.getOwnPropertyDescriptor(Point.prototype, 'x'),
    );
    const mixed = Object.assign(new Mixed(), { x: 1 });
    const heard = hear(mixed, 'x');
    mixed.x = 2;
    expect(heard).to.deep.equal([[1, 2]]);
  });

  it('hears a static of one class alone', () => {
    const Base = define(class {}, { x: field(observable) });
    const heard = hear(Base, 'x');
    class Sub extends Base {}
    Sub.x = 1;
    Base.x = 2;
    expect(heard).to.deep.equal([[undefined, 2]]);
  });

  it('hears a change once, however many observable layers it passes, also by super', () => {
    const Base = classWith({ x: field(observable, positive, observable) });
    class Sub extends Base {
      get x() {
        return super.x;
      }
      set x(value) {
        super.x = value;
      }
    }
    extend(Sub.prototype, 'x', observable);
    const sub = new Sub();
    const heard = hear(sub, 'x', { on: ['set', 'get'] });
    sub.x = 1;
    propertyOf(Base.prototype, 'x').set(sub, sub.x + 1);
    expect(heard).to.deep.equal([
      [undefined, 1],
      [1, 1],
      [1, 2],
    ]);
  });

  it('does not hear NaN over NaN, a refused write or an initial value', () => {
    const Thing = classWith({
      x: field({ default: NaN }, observable),
      y: field({ factory: () => 1 }, observable, positive),
    });
    const heard = hear(Thing.prototype, undefined);
    const thing = new Thing();
    thing.x = NaN;
    expect(() => (thing.y = 0)).to.throw('must be positive');
    expect([thing.y, heard]).to.deep.equal([1, []]);
  });

  it('hears a value that stays although a layer throws afterwards', () => {
    const thing = thingWith({
      x: field(
        base =>
          base.setter((self, value) => {
            base.set(self, value);
            throw new Error('late');
          }),
        observable,
      ),
    });
    const heard = hear(thing, 'x');
    expect(() => (thing.x = 1)).to.throw('late');
    expect(heard).to.deep.equal([[undefined, 1]]);
  });

  it('hears the first value of a required field', () => {
    const thing = thingWith({ x: field(observable, required) });
    const heard = hear(thing, 'x');
    thing.x = 1;
    expect(heard).to.deep.equal([[undefined, 1]]);
  });

  it('hears any accessor or data property once it has been extended', () => {
    let raw = 0;
    const native = {
      get x() {
        return raw;
      },
      set x(value) {
        raw = value;
      },
    };
    for (const object of [
      native,
      { x: 0 },
      thingWith({ x: { get: () => 0 } }),
      thingWith({ x: masking(() => 0) }),
    ]) {
      extend(object, 'x', observable);
      const heard = hear(object, 'x');
      object.x = 1;
      object.x = 2;
      expect(heard).to.deep.equal([
        [0, 1],
        [1, 2],
      ]);
    }
  });

  it('hears every accepted write to an attribute that cannot be read', () => {
    const thing = thingWith({ x: property(undefined, () => {}) });
    extend(thing, 'x', observable, positive);
    const heard = hear(thing, 'x');
    Object.assign(thing, { x: 1 }, { x: 1 });
    expect(() => (thing.x = 0)).to.throw();
    expect(heard).to.have.length(2);
  });

  for (const layers of [
    [writeOnly, observable],
    [observable, writeOnly],
  ]) {
    it(`tells of a write-only change without its values, with ${layers[0].name} first`, () => {
      const thing = thingWith({ pin: field(...layers) });
      const heard = hear(thing, 'pin', { immediate: true, equals: Object.is });
      Object.assign(thing, { pin: 1 }, { pin: 1 }, { pin: 2 });
      notify(thing, 'pin');
      expect(heard.flat()).to.deep.equal(Array(8).fill(undefined));
    });
  }

  it('returns a stop() that is disposable and can be called twice', () => {
    const point = new (pointClass())();
    let calls = 0;
    {
      using stop = observe(point, 'x', () => calls++);
      point.x = 1;
      expect(stop).to.be.a('function');
    }
    const stop = observe(point, 'x', () => calls++);
    const others = hear(point, 'x');
    stop();
    stop();
    point.x = 2;
    expect([calls, others]).to.deep.equal([1, [[1, 2]]]);
  });

  it('refuses what is not observable, says how to make it so, and subscribes to nothing', () => {
    const point = new (pointClass())();
    const listener = () => expect.fail('heard');
    expectCode(
      () => observe(point, ['x', 'plain'], listener),
      'not-observable',
      /Thing\.plain .*extend\(target, name, observable\)/,
    );
    expectCode(() => observe({}, listener), 'not-observable', /no observable attribute/);
    expectMisuse(() => observe(point, 'x'), /a function as the listener/);
    expectMisuse(() => observe(point, [1], listener), /as the name/);
    for (const options of [
      { onse: true },
      { on: ['change'] },
      { on: 'set' },
      { signal: {} },
      { equals: 1 },
    ]) {
      expectMisuse(() => observe(point, 'x', listener, options), /observe\(\) needs/);
    }
    point.x = 1;
  });

  it('reports a class field that hides the attribute', () => {
    class Sub extends pointClass() {
      x = 1;
    }
    expectCode(
      () => observe(new Sub(), 'x', () => {}),
      'hidden',
      /Sub\.x is hidden by a class field/,
    );
    expectCode(() => observe(new Sub(), () => {}), 'hidden');
  });
});

describe("observe's options", () => {
  let Point, point;
  beforeEach(() => (point = new (Point = pointClass())()));
  const write = (...values) => values.forEach(x => (point.x = x));

  it('exclusive swaps a class-wide listener for one object and attribute, until stop()', () => {
    const other = new Point();
    const log = [];
    observe(Point.prototype, ({ value }) => log.push(`shared ${value}`));
    const stop = observe(point, 'x', ({ value }) => log.push(`own ${value}`), { exclusive: true });
    [point.x, other.x, point.y] = [1, 2, 3];
    stop();
    point.x = 4;
    expect(log).to.deep.equal(['own 1', 'shared 2', 'shared 3', 'shared 4']);
  });

  it("on can hear reads, but not the library's own nor those of the listener", () => {
    const log = [];
    observe(point, 'x', ({ type }) => log.push(`${type} ${type === 'get' ? point.x : ''}`), {
      on: ['get'],
    });
    const changes = hear(point, 'x', { immediate: true });
    write(1);
    toObject(point);
    expect(log).to.deep.equal([]);
    expect([point.x, point.y, log, changes.length]).to.deep.equal([1, 0, ['get 1'], 2]);
  });

  it('on can leave out a type', () => {
    const heard = hear(point, 'x', { on: ['delete'] });
    write(1);
    del(point, 'x');
    expect(heard).to.deep.equal([[1, 0]]);
  });

  it('once stops all names before the first call', () => {
    let calls = 0;
    observe(point, ['x', 'y'], () => (point.y = ++calls), { once: true });
    write(1, 2);
    expect(calls).to.equal(1);
  });

  it('signal stops the listener, even for an earlier abort handler', () => {
    const controller = new AbortController();
    controller.signal.addEventListener('abort', () => write(2));
    const heard = hear(point, 'x', { signal: controller.signal });
    write(1);
    controller.abort();
    const late = hear(point, 'x', { signal: controller.signal, immediate: true });
    write(3);
    expect([heard, late]).to.deep.equal([[[0, 1]], []]);
  });

  it('immediate makes one call now for each name', () => {
    write(5);
    expect(hear(point, ['x', 'y'], { immediate: true })).to.deep.equal([
      [undefined, 5],
      [undefined, 0],
    ]);
    expect(hear(point, ['x', 'y'], { immediate: true, once: true })).to.have.length(1);
    expectMisuse(
      () => hear(Point.prototype, 'x', { immediate: true }),
      /an instance for immediate/,
    );
  });

  it('immediate leaves no subscription behind if the call throws', () => {
    expect(() => observe(point, 'x', () => expect.fail('now'), { immediate: true })).to.throw(
      'now',
    );
    expect(() => write(1)).not.to.throw();
  });

  it('equals filters for one listener, and notify passes it', () => {
    const [near, all] = [
      hear(point, 'x', { equals: (a, b) => Math.abs(a - b) < 1 }),
      hear(point, 'x'),
    ];
    write(0.5, 2);
    notify(point, 'x');
    expect([near, all.length]).to.deep.equal([
      [
        [0.5, 2],
        [2, 2],
      ],
      3,
    ]);
    expectCode(() => notify(point, 'plain'), 'not-observable');
  });

  it('stops hearing reads, and still gives stop() for a signal that has aborted', () => {
    const thing = thingWith({ x: field({ default: 1 }, observable) });
    const heard = [];
    const stop = observe(thing, 'x', ({ value }) => heard.push(value), { on: ['get'] });
    observe(thing, 'x', () => heard.push('never'), { on: ['get'], signal: AbortSignal.abort() })();
    heard.push(thing.x + 1);
    stop();
    heard.push(thing.x + 2);
    expect(heard).to.deep.equal([1, 2, 3]);
  });

  it('tells a listener for reads nothing of a secret that a subclass exposes', () => {
    const Base = classWith({ pin: field({ default: 1234 }, observable, writeOnly) });
    extend(Base.prototype, 'pin', base => base.getter(() => '****'));
    const thing = new Base();
    const heard = hear(thing, 'pin', { on: ['get'] });
    expect([thing.pin, heard]).to.deep.equal(['****', [[undefined, undefined]]]);
  });
});
