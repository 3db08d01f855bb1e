import { expect } from 'chai';
import { create, field, invariant, model, required } from 'descry';
import { classWith, issuesThrownBy } from '../../support/helpers.js';

describe('create', () => {
  it('follows the class of the object that a constructor returns', () => {
    const Made = classWith({ id: field(required) });
    class Factory {
      constructor() {
        return new Made();
      }
    }
    expect(create(Factory, { id: 1 }))
      .to.be.instanceOf(Made)
      .and.have.property('id', 1);
    expect(issuesThrownBy(() => create(Factory, {}))).to.deep.equal([
      { attribute: 'id', message: 'is required' },
    ]);
  });
});

describe("a model's JSON", () => {
  it('has a field named __proto__ as a key', () => {
    const thing = new (model(classWith({ ['__proto__']: field({ default: 1 }) })))();
    expect(JSON.stringify(thing)).to.equal('{"__proto__":1}');
  });
});

describe('an invariant', () => {
  it('does not bind a class that has only borrowed the accessor', () => {
    const Ruled = classWith({ n: field() });
    invariant(Ruled.prototype, ['n'], self => self.n > 0, 'is not positive');
    class Mixed {}
    Object.defineProperty(
      Mixed.prototype,
      'n',
      Object.getOwnPropertyDescriptor(Ruled.prototype, 'n'),
    );
    expect(Object.assign(new Mixed(), { n: -1 }).n).to.equal(-1);
  });
});
