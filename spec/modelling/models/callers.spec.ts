import { expect } from 'chai';
import {
  assign,
  create,
  define,
  field,
  observable,
  observe,
  property,
  required,
  toObject,
} from 'descry';
import { classWith, hear, issuesThrownBy, positive } from '../../support/helpers.js';

describe('the model functions', () => {
  it('work as callbacks of map and reduce', () => {
    const Thing = classWith({ n: field(), m: field() });
    const [thing] = [{ n: 1 }].map(create.bind(null, Thing));
    expect(toObject([{ m: 2 }, { n: 3 }].reduce(assign, thing))).to.deep.equal({ n: 3, m: 2 });
  });

  it('check a new object once listeners have heard its writes', () => {
    const Thing = classWith({
      x: property(undefined, (self, value) => (self.y = value)),
      y: field(observable),
      copy: field(required),
    });
    observe(Thing.prototype, 'y', ({ object, value }) => (object.copy = value));
    expect(toObject(create(Thing, { x: 4 }))).to.deep.equal({ y: 4, copy: 4 });
  });

  it('leave an object that a constructor shares as it was, when they refuse', () => {
    const made = [];
    class Single extends classWith({ x: field(positive), y: field(positive) }) {
      constructor() {
        super();
        made.push(this);
        return made[0];
      }
    }
    create(Single, { x: 5, y: 5 });
    issuesThrownBy(() => create(Single, { x: 6, y: -1 }));
    expect(toObject(made[0])).to.deep.equal({ x: 5, y: 5 });
  });

  it('find the fields of a single object whose prototype has been changed', () => {
    const single = define({}, { x: field({ default: 1 }) });
    Object.setPrototypeOf(single, class {}.prototype);
    expect(toObject(single)).to.deep.equal({ x: 1 });
  });

  it('and observe let go of a spy that has been removed', () => {
    const Thing = classWith({ x: field(observable) });
    const real = Object.getOwnPropertyDescriptor(Thing.prototype, 'x');
    const spied = [];
    Object.defineProperty(Thing.prototype, 'x', {
      get: () => 0,
      set(n) {
        spied.push(n);
      },
    });
    const thing = assign(new Thing(), { x: 1 });
    expect(() => hear(thing, 'x')).to.throw('not observable');
    Object.defineProperty(Thing.prototype, 'x', real);
    const heard = hear(thing, 'x');
    assign(thing, { x: 2 });
    expect([spied, heard]).to.deep.equal([[1], [[undefined, 2]]]);
  });
});
