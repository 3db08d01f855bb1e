import { expect } from 'chai';
import {
  computed,
  create,
  effect,
  extend,
  field,
  invariant,
  listOf,
  model,
  observable,
  observe,
  serialize,
} from 'descry';
import { classWith, isCollected, positive } from '../../support/helpers.js';

describe('a base class', () => {
  it('keeps no subclass alive, whatever that has used', async () => {
    const Base = classWith({
      n: field({ default: 1 }, observable),
      list: field({ factory: () => [] }, listOf()),
      twice: computed(self => self.n * 2),
    });
    const use = () => {
      const Sub = model(class extends Base {});
      extend(Sub.prototype, 'n', { default: 2 }, positive);
      invariant(Sub.prototype, ['n', 'list'], self => self.list.length < self.n, 'is too long');
      const sub = create(Sub, {});
      observe(sub, 'twice', () => {});
      observe(Sub.prototype, 'n', () => {});
      effect(() => sub.list.length);
      sub.n = 3;
      sub.list.push(serialize(sub));
      return new WeakRef(Sub.prototype);
    };
    expect(await isCollected(use())).to.equal(true);
    expect(new Base().twice).to.equal(2);
  });
});
