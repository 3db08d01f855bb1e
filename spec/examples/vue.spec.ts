import { expect } from 'chai';
import { assign, effect, field, ValidationError } from 'descry';
import { Window } from 'happy-dom';
import * as vue from 'vue';
import { renderToString } from 'vue/server-renderer';
import { trackedRef } from '../../examples/recipes/vue.js';
import { hear, thingWith } from '../support/helpers.js';
import { orderOf } from './support.js';

describe('with Vue', () => {
  // Vue's own renderer keeps the global `document` that it found when it was first imported.
  const { document } = new Window();
  const { render } = vue.createRenderer({
    createElement: tag => document.createElement(tag),
    setElementText: (element, text) => (element.textContent = text),
    insert: (child, parent) => parent.append(child),
    parentNode: node => node.parentNode,
    nextSibling: node => node.nextSibling,
  });

  /** A list that receives `read()` whenever Vue runs it. */
  function watched(read) {
    const seen = [];
    vue.watchEffect(() => seen.push(read()));
    return seen;
  }

  async function inTurn(...steps) {
    for (const step of steps) {
      step();
      await vue.nextTick();
    }
  }

  describe('trackedRef', () => {
    const Total = {
      props: ['order'],
      setup(props) {
        const total = trackedRef(() => props.order.total);
        return () => vue.h('p', total.value);
      },
    };

    it('renders a component for each change, and follows its props', async () => {
      const [first, second] = [orderOf(1), orderOf(7)];
      const container = document.createElement('div');
      const texts = [];
      for (const step of [
        () => render(vue.h(Total, { order: first }), container),
        () => first.lines.push({ price: 2 }),
        () => render(vue.h(Total, { order: second }), container),
        () => (second.lines[0].price = 8),
      ]) {
        await inTurn(step);
        texts.push(container.textContent);
      }
      expect(texts).to.deep.equal(['1', '3', '7', '8']);
    });

    it('renders on the server', async () => {
      expect(await renderToString(vue.h(Total, { order: orderOf(1, 2) }))).to.equal('<p>3</p>');
    });

    it('follows a ref that only a later branch reads', async () => {
      const [first, second] = [orderOf(1), orderOf(7)];
      const other = vue.shallowRef(first);
      const total = trackedRef(() => (first.note ? other.value.total : 0));
      const seen = watched(() => total.value);
      await inTurn(
        () => (first.note = 'open'),
        () => (other.value = second),
        () => (second.lines[0].price = 8),
      );
      expect(seen).to.deep.equal([0, 1, 7, 8]);
    });

    it('announces a live list that changed in place, until its scope ends', async () => {
      const order = orderOf(1);
      const scope = vue.effectScope();
      const lines = scope.run(() => trackedRef(() => order.lines));
      const seen = watched(() => lines.value.length);
      await inTurn(
        () => order.lines.push({ price: 2 }),
        () => scope.stop(),
        () => order.lines.pop(),
      );
      expect(seen).to.deep.equal([1, 2]);
    });
  });

  describe('reactive(model)', () => {
    it('shows Vue the writes made through it, in fields and in computed attributes', async () => {
      const proxy = vue.reactive(orderOf(1));
      const seen = watched(() => proxy.note + proxy.total);
      await inTurn(
        () => (proxy.note = '$'),
        () => (proxy.lines[0].price = 2),
        () => proxy.lines.push({ price: 3 }),
        () => assign(proxy, { lines: [{ price: 9 }] }),
      );
      expect(seen).to.deep.equal(['1', '$1', '$2', '$5', '$9']);
    });

    it('still refuses a bad value and a bad item', () => {
      const proxy = vue.reactive(orderOf(1));
      expect(() => (proxy.lines[0].price = -1)).to.throw(ValidationError);
      expect(() => proxy.lines.push({ price: -1 })).to.throw(ValidationError);
      expect(proxy.total).to.equal(1);
    });

    it('does not show Vue a write to the model itself, though a read is fresh', async () => {
      const order = orderOf(1);
      const proxy = vue.reactive(order);
      const seen = watched(() => proxy.total);
      await inTurn(
        () => (order.lines[0].price = 2),
        () => order.lines.push({ price: 3 }),
      );
      expect([seen, proxy.total]).to.deep.equal([[1], 5]);
    });

    it('has listeners and effects of its own, apart from those of the model', () => {
      const order = orderOf(1);
      const proxy = vue.reactive(order);
      const [ofModel, ofProxy, notes] = [hear(order, 'note'), hear(proxy, 'note'), []];
      effect(() => void notes.push(order.note));
      proxy.note = 'a';
      order.note = 'b';
      expect(ofProxy).to.deep.equal([['', 'a']]);
      expect(ofModel).to.deep.equal([['a', 'b']]);
      expect(notes).to.deep.equal(['', 'b']);
    });

    it('cannot reach #private state', () => {
      class Safe {
        #code = 1;
        @field() accessor label = 'safe';
        get code() {
          return this.#code;
        }
      }
      const proxy = vue.reactive(new Safe());
      expect(proxy.label).to.equal('safe');
      expect(() => proxy.code).to.throw(TypeError, 'private');
    });

    it('is what ref makes of a model, and shallowRef and markRaw do not', () => {
      const thing = thingWith({ x: field() });
      expect(vue.isReactive(vue.ref(orderOf(1)).value)).to.equal(true);
      expect(vue.shallowRef(thing).value).to.equal(thing);
      expect(vue.ref(vue.markRaw(thing)).value).to.equal(thing);
    });
  });
});
