import { expect } from 'chai';
import { field } from 'descry';
import { classWith, expectCode } from '../../support/helpers.js';

const Node = classWith({
  depth: field({ factory: ({ parent }) => (parent ? parent.depth + 1 : 0) }),
});
const childOf = parent => Object.assign(new Node(), { parent });

describe('a factory that reads the same field of another object', () => {
  it('makes the value of each', () => {
    const leaf = childOf(childOf(new Node()));
    expect([leaf.depth, leaf.parent.depth]).to.deep.equal([2, 1]);
  });

  it('is the cycle error if that leads back to the first', () => {
    const first = new Node();
    first.parent = childOf(first);
    expectCode(() => first.depth, 'cycle', /has a factory that reads the attribute itself/);
  });
});
