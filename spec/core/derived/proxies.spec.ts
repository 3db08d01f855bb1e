import { expect } from 'chai';
import {
  assign,
  cached,
  compose,
  computed,
  del,
  field,
  invariant,
  masking,
  notify,
  observable,
  typed,
  ValidationError,
} from 'descry';
import { immerable, produce } from 'immer';
import { computed as vueComputed, reactive, watch } from 'vue';
import { classWith } from '../../support/helpers.js';

const KINDS = {
  computed: get => computed(get),
  cached: (get, dependsOn) => cached(get, { dependsOn }),
  masking: (get, dependsOn) => masking(get, { dependsOn }),
  'an observable cache': (get, dependsOn) => compose(cached(get, { dependsOn }), observable),
};

/** The last value that a synchronous watcher has seen. */
function watching(read) {
  const seen = {};
  watch(read, value => (seen.value = value), { flush: 'sync', immediate: true });
  return seen;
}

for (const [kind, derive] of Object.entries(KINDS)) {
  const Order = classWith({
    n: field({ default: 1 }, typed(Number), observable),
    total: derive(self => self.n * 10, ['n']),
    label: derive(self => `${self.total}`, ['total']),
  });
  Order[immerable] = true;
  invariant(Order.prototype, ['n'], self => self.label !== '90', 'is too much');

  describe(`${kind} through a Proxy`, () => {
    it('agrees with the object, whichever is written', () => {
      const order = new Order();
      const proxy = new Proxy(order, {});
      for (const [n, written] of [order, proxy, proxy, order].entries()) {
        written.n = n;
        expect([order.total, proxy.total]).to.deep.equal([n * 10, n * 10]);
      }
    });

    for (const isFilled of [false, true]) {
      const wrap = () => {
        const order = new Order();
        if (isFilled) order.label;
        return reactive(order);
      };
      const when = isFilled ? 'filled before Vue wrapped it' : 'first read through Vue';

      it(`${when}, leaves synchronous watchers on the true value`, () => {
        const order = wrap();
        const watchers = [() => order.label, () => order.label, () => `${order.total}`].map(
          watching,
        );
        const expectAll = value =>
          expect(watchers).to.deep.equal([{ value }, { value }, { value }]);
        order.n = 2;
        expectAll('20');
        expect(() => assign(order, { n: 9 })).to.throw(ValidationError);
        expectAll('20');
        del(order, 'n');
        expectAll('10');
        expect(() => (order.n = 9)).to.throw(ValidationError);
        expectAll('10');
        del(order, 'total');
        order.n = 3;
        expectAll('30');
      });

      it(`${when}, shows its sources to a computed of Vue's`, () => {
        const order = wrap();
        const shown = vueComputed(() => order.label);
        for (const n of [1, 2, 3]) {
          order.n = n;
          expect(shown.value).to.equal(`${n}0`);
        }
      });
    }

    it('is fresh in an Immer draft, in its result and in the original', () => {
      const order = new Order();
      order.label;
      const next = produce(order, draft => {
        expect(draft.label).to.equal('10');
        draft.n += 1;
        expect(draft.label).to.equal('20');
      });
      const third = produce(next, draft => void (draft.n = draft.total));
      expect([order.label, next.label, third.label]).to.deep.equal(['10', '20', '200']);
    });
  });
}

describe("under Vue's reactive", () => {
  it('a watcher of a cache with no sources follows del', () => {
    let outside = 1;
    const thing = reactive(new (classWith({ n: cached(() => outside) }))());
    const seen = watching(() => thing.n);
    outside = 2;
    del(thing, 'n');
    expect(seen.value).to.equal(2);
  });

  it('synchronous watchers follow notify', () => {
    for (const derive of Object.values(KINDS)) {
      const Thing = classWith({
        box: field({ factory: () => ({ n: 0 }) }, observable),
        n: derive(self => self.box.n, ['box']),
      });
      const thing = reactive(new Thing());
      const watchers = [() => thing.n, () => thing.n].map(watching);
      for (const value of [1, 2]) {
        thing.box.n = value;
        notify(thing, 'box');
        expect(watchers).to.deep.equal([{ value }, { value }]);
      }
    }
  });

  it('a second watcher follows the sources that computed has on another object', () => {
    const Line = classWith({ price: field() });
    const Cart = classWith({
      lines: field(),
      total: computed(self => self.lines.reduce((sum, line) => sum + line.price, 0)),
    });
    const cart = reactive(assign(new Cart(), { lines: [assign(new Line(), { price: 1 })] }));
    cart.total;
    const seen = watching(() => cart.total);
    cart.lines[0].price = 2;
    expect(seen.value).to.equal(2);
  });
});

describe('a copy by Immer', () => {
  it('has results of its own', () => {
    const Thing = classWith({ n: field({ default: 1 }), list: computed(self => [self.n]) });
    Thing[immerable] = true;
    const first = new Thing();
    first.list;
    const second = produce(first, draft => void (draft.n = 2));
    expect(second.list).to.equal(second.list);
    first.n = 3;
    expect([first.list, second.list]).to.deep.equal([[3], [2]]);
  });
});

describe('in an Immer draft', () => {
  it('a default that meets layers can be read and changed', () => {
    const Thing = classWith({ n: field({ default: 1 }, typed(Number)) });
    Thing[immerable] = true;
    expect(produce(new Thing(), draft => void (draft.n += 1)).n).to.equal(2);
  });
});
