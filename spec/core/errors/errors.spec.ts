import { expect } from 'chai';
import {
  abstractAttribute,
  AttributeError,
  concrete,
  define,
  field,
  typed,
  validate,
  ValidationError,
} from 'descry';
import { expectMisuse, thingWith, thrownBy } from '../../support/helpers.js';

describe('errors', () => {
  it('are TypeErrors that users can make', () => {
    const attribute = new AttributeError('unset', 'x', 'not yet');
    expect(attribute).to.be.instanceOf(TypeError);
    expect(attribute).to.include({
      name: 'AttributeError',
      code: 'unset',
      attribute: 'x',
      message: 'not yet',
    });

    const issues = [
      { attribute: 'x', message: 'is odd', path: [0, 'y'] },
      { message: 'out of order' },
    ];
    const validation = new ValidationError(issues);
    expect(validation).to.be.instanceOf(TypeError);
    expect(validation.issues).to.deep.equal(issues);
    expect(String(validation)).to.equal('ValidationError: x.0.y is odd\nout of order');
    expectMisuse(() => new ValidationError('text'), /needs a list of issues/);
  });

  const trap = () => expect.fail('user code ran');
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  for (const [shown, value] of [
    ['2', 2],
    ['null', null],
    ['10n', 10n],
    ['Symbol(s)', Symbol('s')],
    [`"${'x'.repeat(40)}..."`, 'x'.repeat(1e6)],
    ['a function', trap],
    ['an instance of Map', new Map()],
    ['an object', Object.create(null)],
    [
      'an object',
      {
        toString: trap,
        get constructor() {
          return trap();
        },
      },
    ],
    ['an object', revoked.proxy],
  ]) {
    it(`show a refused value as ${shown}, without running its code`, () => {
      const thing = thingWith({ x: field(validate(() => false, 'is refused')) });
      expect(thrownBy(() => (thing.x = value)).message).to.equal(
        `Thing.x is refused (got ${shown})`,
      );
    });
  }

  it('leave out a class that has no name', () => {
    const bare = define(Object.create(null), { x: field(validate(Boolean)) });
    expect(thrownBy(() => (bare.x = 0)).message).to.equal('x is not valid (got 0)');
  });

  it('messages make do without the name of a class', () => {
    const [Nameless] = [class {}];
    define(Nameless, { path: abstractAttribute() });
    expect(() => concrete(Nameless)).to.throw('The class cannot be constructed');
    expect(() => (thingWith({ x: field(typed(Nameless)) }).x = 1)).to.throw(
      'must be an instance of its class',
    );
  });
});
