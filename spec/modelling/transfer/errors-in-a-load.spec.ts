import { types } from 'node:util';
import { expect } from 'chai';
import { convert, create, field, nested, validate, ValidationError } from 'descry';
import { classWith, positive, thrownBy } from '../../support/helpers.js';

describe("an error that a user's code causes during a load", () => {
  const Other = classWith({ n: field(positive) });
  const causes = {
    'a write to another object': () => (new Other().n = 0),
    'a write to another attribute': self => (self.n = 0),
    'a call of create': () => create(Other, { n: 0 }),
  };

  for (const [title, cause] of Object.entries(causes)) {
    it(`is an ordinary error, for ${title}`, () => {
      const attempt = convert((_, self) => thrownBy(() => cause(self)));
      const { error } = create(classWith({ error: field(attempt) }, Other), { error: 1 });
      expect(types.isNativeError(error)).to.equal(true);
      expect({ ...error }).to.deep.equal({
        issues: [{ attribute: 'n', message: 'must be positive' }],
      });
    });
  }
});

describe('the issue of data that is too deep', () => {
  const TOO_DEEP = 'is nested more than 500 deep, or contains itself';

  it("is not confused with a validator's message of the same text", () => {
    const Thing = classWith({ a: field(validate(() => false, TOO_DEEP)), b: field(positive) });
    const { issues } = thrownBy(() => create(Thing, { a: 1, b: 0 }));
    expect(issues.map(({ attribute }) => attribute)).to.deep.equal(['a', 'b']);
  });

  it('still stops the load when a layer throws it again in a new error', () => {
    const rethrow = base =>
      base.setter((self, value) => {
        try {
          base.set(self, value);
        } catch (error) {
          throw new ValidationError(error.issues);
        }
      });
    const Node = classWith({ next: field(nested(() => Node)) });
    const Root = classWith({ node: field(rethrow, nested(Node)), n: field(positive) });
    const node = {};
    node.next = node;
    const { issues } = thrownBy(() => create(Root, { node, n: 0 }));
    expect(issues.map(({ message }) => message)).to.deep.equal([TOO_DEEP]);
  });
});

describe('the error of a value that a load writes', () => {
  it('can be given another message by a layer that catches it', () => {
    let caught;
    const reword = base =>
      base.setter((self, value) => {
        caught = thrownBy(() => base.set(self, value));
        caught.message = 'reworded';
      });
    create(classWith({ n: field(reword, positive) }), { n: 0 });
    expect(caught.message).to.equal('reworded');
    expect(caught.issues).to.deep.equal([{ attribute: 'n', message: 'must be positive' }]);
  });
});

describe("an issue of a user's own ValidationError", () => {
  it('keeps its further fields, which do not affect the load', () => {
    const issue = {
      attribute: 'a',
      message: 'is taken',
      code: 'E1',
      count: 20_000,
      key: 'k',
      inner: 1,
    };
    const refuse = convert(() => {
      throw new ValidationError([issue]);
    });
    const Thing = classWith({ a: field(refuse), b: field(positive) });
    expect(thrownBy(() => create(Thing, { a: 1, b: 0 })).issues).to.deep.equal([
      issue,
      { attribute: 'b', message: 'must be positive' },
    ]);
  });
});
