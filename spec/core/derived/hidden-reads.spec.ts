import { expect } from 'chai';
import { assign, cached, effect, extend, field, validate } from 'descry';
import { classWith, issuesThrownBy, positive, thingWith } from '../../support/helpers.js';

describe('an effect that writes', () => {
  it("does not depend on what a subclass's layers read", () => {
    class Sub extends classWith({ n: field(), limit: field({ default: 9 }) }) {}
    extend(
      Sub.prototype,
      'n',
      validate((n, self) => n <= self.limit),
    );
    const sub = new Sub();
    let runs = 0;
    effect(() => (sub.n = ++runs));
    sub.limit = 8;
    expect([runs, sub.n]).to.deep.equal([1, 1]);
  });
});

describe('a rollback', () => {
  it('drops a cache whose source can no longer be read', () => {
    const source = thingWith({ n: field({ default: 0 }, positive) });
    const holder = thingWith({ copy: cached(() => source.n) });
    const refused = thingWith({ x: field(validate(n => ((source.n = n), holder.copy < 0))) });
    issuesThrownBy(() => assign(refused, { x: 1 }));
    expect(() => holder.copy).to.throw('must be positive');
  });
});
