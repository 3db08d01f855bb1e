import { expect } from 'chai';
import {
  assign,
  cached,
  check,
  define,
  del,
  field,
  notify,
  observable,
  observe,
  propertyOf,
  readonlyView,
  replace,
  toObject,
} from 'descry';
import { expectCode, expectMisuse } from '../../support/helpers.js';

class Account {
  #secret = 1;
  plain = 1;
  get secret() {
    return this.#secret;
  }
  reveal() {
    return this.#secret;
  }
  deposit() {
    this.balance++;
  }
}
define(Account.prototype, {
  balance: field({ default: 0 }, observable),
  log: field({ factory: () => [] }),
  total: cached(() => ({})),
});

describe('readonlyView', () => {
  let account, view;
  beforeEach(() => (view = readonlyView((account = new Account()))));

  it('follows later changes, and shares caches and factories with its object', () => {
    account.balance = 5;
    expect(view).to.be.instanceOf(Account).and.equal(readonlyView(view));
    expect([view.balance, view.secret]).to.deep.equal([5, 1]);
    expect(view.log).to.equal(account.log);
    expect(view.total).to.equal(account.total);
  });

  for (const [what, change] of Object.entries({
    assignment: () => (view.plain = 2),
    'a method that writes': () => view.deposit(),
    'a borrowed setter': () => propertyOf(view, 'balance').set(view, 2),
    del: () => del(view, 'total'),
    delete: () => delete view.plain,
    assign: () => assign(view, { balance: 2 }),
    notify: () => notify(view, 'balance'),
    'Object.defineProperty': () => Object.defineProperty(view, 'plain', { value: 2 }),
    'Object.setPrototypeOf': () => Object.setPrototypeOf(view, null),
    'Object.freeze': () => Object.freeze(view),
  })) {
    it(`refuses ${what}`, () => {
      expectCode(change, 'readonly', /^Account\..* through a read-only view/);
      expect(account).to.deep.equal(new Account()).and.be.extensible;
    });
  }

  it('can be checked, copied and turned into an object', () => {
    expect(toObject(check(view))).to.deep.equal({ balance: 0, log: [], plain: 1 });
    expect(replace(view, { balance: 2 }).balance).to.equal(2);
  });

  it('keeps #private members out of reach of its methods', () => {
    expect(() => view.reveal()).to.throw(TypeError, /private/);
  });

  it('cannot be observed, as it would never be heard', () => {
    expectMisuse(() => observe(view, 'balance', () => {}), /not a read-only view/);
  });

  it('refuses even an assign of nothing', () => {
    expectCode(() => assign(readonlyView({}), {}), 'readonly');
  });
});
