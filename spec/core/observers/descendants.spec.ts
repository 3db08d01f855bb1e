import { expect } from 'chai';
import { define, field, observable, observe } from 'descry';
import { classWith, hear } from '../../support/helpers.js';

describe('a write to an object that inherits from an observed one', () => {
  const x = field({ default: 0 }, observable);

  it("is not heard by an instance's listener for that name, whoever else listens", () => {
    const Thing = classWith({ x });
    const thing = new Thing();
    const heard = hear(thing, 'x');
    Object.create(thing).x = 1;
    observe(new Thing(), () => {});
    const classWide = hear(Thing.prototype, 'x');
    Object.create(thing).x = 2;
    expect([heard, classWide]).to.deep.equal([[], [[0, 2]]]);
  });

  it('is heard by a listener for all names, and by one on the object that declares the attribute', () => {
    const thing = new (classWith({ x }))();
    const all = [];
    observe(thing, ({ value }) => all.push(value));
    Object.create(thing).x = 1;
    const base = define({}, { x });
    const heard = hear(base, 'x');
    Object.create(base).x = 2;
    expect([all, heard]).to.deep.equal([[1], [[0, 2]]]);
  });
});
