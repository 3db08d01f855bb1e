import { expect } from 'chai';
import {
  batch,
  cached,
  compose,
  computed,
  del,
  extend,
  field,
  link,
  masking,
  notify,
  observable,
  observe,
  property,
} from 'descry';
import { classWith, expectCode, hear, thingWith } from '../../support/helpers.js';

const n = field({ default: 1 }, observable);
const twice = self => self.n * 2;
const KINDS = {
  computed: computed(twice),
  'observable computed': compose(computed(twice), observable),
  'cached with dependsOn': cached(twice, { dependsOn: ['n'] }),
  'observable cached with dependsOn': compose(cached(twice, { dependsOn: ['n'] }), observable),
  'masking with dependsOn': masking(twice, { dependsOn: ['n'] }),
  'an observable getter': compose(property(twice), observable),
};

for (const [kind, total] of Object.entries(KINDS)) {
  const Cart = classWith({ n, total });

  describe(`a listener of ${kind}`, () => {
    it('hears each change, after the listeners of the write', () => {
      const cart = new Cart();
      const log = [];
      for (const name of ['total', 'n'])
        observe(cart, name, ({ oldValue, value }) => log.push([name, oldValue, value]));
      cart.n = 2;
      expect(log).to.deep.equal([
        ['n', 1, 2],
        ['total', 2, 4],
      ]);
    });

    it('hears the net change since it subscribed, whoever else listens', () => {
      const cart = new Cart();
      const heard = [hear(cart, 'total')];
      batch(() => {
        for (const value of [2, 3, 1]) {
          cart.n = value;
          heard.push(hear(cart, 'total'));
        }
      });
      expect(heard).to.deep.equal([[], [[4, 2]], [[6, 2]], []]);
    });

    it('can be greeted, and stopped', () => {
      const cart = new Cart();
      const heard = [];
      observe(cart, 'total', ({ value }) => heard.push(value), { immediate: true })();
      cart.n = 2;
      expect(heard).to.deep.equal([2]);
    });

    it('can be a link', () => {
      const [cart, other] = [new Cart(), new Cart()];
      link([cart, 'total'], [other, 'n'], { oneWay: true });
      cart.n = 4;
      expect(other.total).to.equal(16);
    });

    it('does not make one with no names hear it', () => {
      const cart = new Cart();
      const names = [];
      observe(cart, ({ name }) => names.push(name));
      hear(cart, 'total');
      cart.n = 2;
      expect(names).to.deep.equal(['n']);
    });

    if (kind === 'an observable getter') return;
    it('is refused on a prototype', () => {
      expectCode(() => hear(Cart.prototype, 'total'), 'not-observable', /Observe an instance/);
    });
  });
}

describe('a derived attribute', () => {
  it('is heard once where notify announces its change', () => {
    let outside = 1;
    const Thing = classWith({
      n: compose(
        property(() => outside),
        observable,
      ),
    });
    const thing = new Thing();
    const heard = [hear(thing, 'n'), hear(Thing.prototype, 'n')];
    outside = 2;
    notify(thing, 'n');
    expect(heard).to.deep.equal([[[2, 2]], [[2, 2]]]);
  });

  it('is heard once where its own observable setter changes it', () => {
    const set = (self, value) => void (self.n = value / 2);
    const thing = thingWith({ n, total: compose(computed(twice, { set }), observable) });
    const heard = hear(thing, 'total');
    thing.total = 4;
    batch(() => ((thing.n = 3), (thing.total = 8), (thing.n = 5)));
    expect(heard).to.deep.equal([
      [2, 4],
      [4, 10],
    ]);
  });

  it('is heard once where a source changes before a notify', () => {
    const thing = thingWith({ n, total: compose(property(twice), observable) });
    const heard = hear(thing, 'total');
    batch(() => ((thing.n = 2), notify(thing, 'total')));
    expect(heard).to.deep.equal([[4, 4]]);
  });

  it('is heard through a layer that is added after it was made observable', () => {
    const thing = thingWith({ n, total: computed(twice) });
    const heard = hear(thing, 'total');
    extend(thing, 'total', base => ({ get: self => base.get(self) + 1 }))();
    expect(heard).to.deep.equal([
      [2, 3],
      [3, 2],
    ]);
  });

  it('reads as undefined to its listeners while it throws', () => {
    const thing = thingWith({
      n,
      total: computed(self => (self.n === 2 ? expect.fail() : self.n)),
    });
    const heard = hear(thing, 'total');
    thing.n = 2;
    del(thing, 'n');
    expect(heard).to.deep.equal([
      [1, undefined],
      [undefined, 1],
    ]);
  });

  it('is the cycle error if its listener never lets it settle', () => {
    const thing = thingWith({ n: field({ default: 1 }), total: computed(twice) });
    observe(thing, 'total', () => thing.n++);
    expectCode(() => thing.n++, 'cycle', /Thing.total never settles/);
  });

  it('cannot be observed if it is a cache with no dependsOn', () => {
    expectCode(() => hear(thingWith({ total: cached(twice) }), 'total'), 'not-observable');
  });
});
