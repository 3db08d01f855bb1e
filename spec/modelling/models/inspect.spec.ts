import { inspect } from 'node:util';
import { expect } from 'chai';
import { create, field, model, required, restore } from 'descry';
import { classWith } from '../../support/helpers.js';

describe('the log of a model over a base class', () => {
  const over = Base => model(classWith({ status: field({ default: 500 }) }, Base));

  it('shows the fields over an EventTarget', () => {
    expect(inspect(new (over(EventTarget))())).to.equal('Thing { status: 500 }');
  });

  it("takes no global class of the user's for the platform's", () => {
    globalThis.Thing = over(Object);
    try {
      expect(inspect(new globalThis.Thing())).to.equal('Thing { status: 500 }');
    } finally {
      delete globalThis.Thing;
    }
  });

  it('shows what an Error or a URL would, and then the fields', () => {
    expect(inspect(new (over(Error))('boom'))).to.match(/boom[^]*status: 500/);
    expect(inspect(new (over(URL))('file:///tea'))).to.match(/pathname: '\/tea'[^]*status: 500/);
  });

  it("is left to a hook of the user's, which makes the class no less a model", () => {
    const User = model(
      classWith(
        { name: field(required) },
        class {
          [inspect.custom]() {
            return 'mine';
          }
        },
      ),
    );
    const user = create(User, { name: 'Ada' });
    expect(inspect(user)).to.equal('mine');
    expect(() => restore(user, {})).to.throw('name is required');
  });
});
