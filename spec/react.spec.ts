import { expect } from 'chai';
import { assign, batch, computed, field, notify, observable } from 'descry';
import { useTracked } from 'descry/react';
import {
  act,
  Component,
  createElement as h,
  startTransition,
  StrictMode,
  Suspense,
  useLayoutEffect,
} from 'react';
import { failOnWarnings, orderOf, withDom } from './examples/support.js';
import { expectMisuse, isCollected, thingWith } from './support/helpers.js';

describe('useTracked', () => {
  const { document } = withDom([], { IS_REACT_ACT_ENVIRONMENT: true });
  let client, server, container, root, shown;

  before(async () => {
    client = await import('react-dom/client');
    server = await import('react-dom/server');
  });
  beforeEach(() => {
    [container, root, shown] = [document.createElement('div'), undefined, []];
  });
  afterEach(async () => {
    await act(async () => root?.unmount());
  });
  const warnings = failOnWarnings();

  const change = fn => act(async () => void fn());
  const render = element =>
    change(() => (root ??= client.createRoot(container, { onCaughtError() {} })).render(element));

  function Show({ read }) {
    const value = useTracked(read);
    shown.push(value);
    return value;
  }
  const show = read => render(h(Show, { read }));
  const Total = ({ order }) => useTracked(() => order.total);

  class Boundary extends Component {
    state = { error: undefined };
    static getDerivedStateFromError = error => ({ error });
    render() {
      return this.state.error?.message ?? this.props.children;
    }
  }

  it('renders again when something that it read has changed, on any object', async () => {
    const order = orderOf(1, 2);
    await show(() => order.total);
    await change(() => (order.lines[0].price = 5));
    await change(() => order.lines.pop());
    expect(shown).to.deep.equal([3, 7, 5]);
    expect(container.textContent).to.equal('5');
  });

  it('does not render for what it did not read, an equal result or a refused write', async () => {
    const order = orderOf(1, 2);
    await show(() => order.lines.length);
    await change(() => (order.note = 'urgent'));
    await change(() => order.lines.reverse());
    await change(() => expect(() => assign(order, { lines: [], nope: 1 })).to.throw('nope'));
    expect(shown).to.deep.equal([2]);
  });

  it('reads once for a batch', async () => {
    const order = orderOf(1, 2);
    const totals = [];
    await show(() => void totals.push(order.total));
    await change(() => batch(() => order.lines.forEach(line => (line.price *= 10))));
    expect(totals).to.deep.equal([3, 30]);
  });

  it('follows the branch that it read last', async () => {
    const order = orderOf(1);
    await show(() => order.note || order.total);
    await change(() => (order.note = 'free'));
    await change(() => (order.lines[0].price = 2));
    await change(() => (order.note = ''));
    await change(() => (order.lines[0].price = 3));
    expect(shown).to.deep.equal([1, 'free', 2, 3]);
  });

  it('stays subscribed in StrictMode', async () => {
    const order = orderOf(1);
    await render(h(StrictMode, null, h(Total, { order }), h(Show, { read: () => order.total })));
    for (const price of [2, 3]) {
      await change(() => (order.lines[0].price = price));
      expect(container.textContent).to.equal(`${price}${price}`);
    }
  });

  it('follows changing props, and leaves the old object', async () => {
    const [first, second] = [orderOf(1), orderOf(7)];
    const View = ({ order }) => Show({ read: () => order.total });
    await render(h(View, { order: first }));
    await render(h(View, { order: second }));
    await change(() => (first.lines[0].price = 2));
    await change(() => (second.lines[0].price = 8));
    expect(shown).to.deep.equal([1, 7, 8]);
  });

  it('reads no more after unmounting, in StrictMode too', async () => {
    const order = orderOf(1);
    const totals = [];
    await render(h(StrictMode, null, h(Show, { read: () => void totals.push(order.total) })));
    await render(null);
    order.lines[0].price = 2;
    expect([...new Set(totals)]).to.deep.equal([1]);
  });

  it('sees a change that falls between rendering and subscribing', async () => {
    const order = orderOf(1);
    const Writer = () => useLayoutEffect(() => void order.lines.push({ price: 2 }), []);
    await render(h('p', null, h(Writer), h(Total, { order })));
    expect(container.textContent).to.equal('3');
  });

  it('renders on the server, and the model keeps nothing of it', async () => {
    const order = orderOf(1, 2);
    const renderOnce = () => {
      const read = () => order.total;
      expect(server.renderToString(h(Show, { read }))).to.equal('3');
      return new WeakRef(read);
    };
    const ref = renderOnce();
    // React holds on to its latest render.
    server.renderToString(h(Total, { order }));
    expect(await isCollected(ref)).to.equal(true);
    expect(order.total).to.equal(3);
  });

  it('hydrates what the server rendered, and goes on from there', async () => {
    const page = order => h('p', null, h(Total, { order }));
    container.innerHTML = server.renderToString(page(orderOf(1, 2)));
    const { firstChild } = container;
    const order = orderOf(1, 2);
    const onRecoverableError = error => warnings.push(error);
    await change(() => (root = client.hydrateRoot(container, page(order), { onRecoverableError })));
    await change(() => order.lines.pop());
    expect(container.firstChild).to.equal(firstChild);
    expect(container.innerHTML).to.equal('<p>1</p>');
  });

  it('renders a fresh array once for each change', async () => {
    const order = orderOf(1, 2);
    await render(h(() => Show({ read: () => order.lines.map(line => line.price) })));
    await change(() => (order.note = 'urgent'));
    await change(() => (order.lines[1].price = 5));
    expect(shown).to.deep.equal([
      [1, 2],
      [1, 5],
    ]);
  });

  it('renders JSX', async () => {
    const order = orderOf(1);
    const List = () =>
      useTracked(() => order.lines.map((line, key) => h('i', { key }, line.price)));
    await render(h(List));
    await change(() => order.lines.push({ price: 2 }));
    expect(container.innerHTML).to.equal('<i>1</i><i>2</i>');
  });

  it('returns a live list as it is, and renders when it changes in place', async () => {
    const order = orderOf(1);
    const Count = () => Show({ read: () => order.lines }).length;
    await render(h(Count));
    await change(() => order.lines.push({ price: 2 }));
    expect(container.textContent).to.equal('2');
    expect(shown).to.have.ordered.members([order.lines, order.lines]);
  });

  it('renders after notify', async () => {
    const post = thingWith({ tags: field(observable) });
    post.tags = ['a'];
    await show(() => post.tags);
    await change(() => {
      post.tags.push('b');
      notify(post, 'tags');
    });
    expect(container.textContent).to.equal('ab');
  });

  it('throws an error of the first read to the error boundary', async () => {
    await render(h(Boundary, null, h(Show, { read: () => expect.fail('no order') })));
    expect(container.textContent).to.equal('no order');
  });

  it('throws an error of a later read to the error boundary, and not to the writer', async () => {
    const order = orderOf(1);
    const read = () => order.lines[0]?.price ?? expect.fail('no lines');
    await render(h(Boundary, null, h(Show, { read })));
    await change(() => order.lines.pop());
    expect(container.textContent).to.equal('no lines');
  });

  it('recovers from an error that is over before the next render', async () => {
    const order = orderOf(1);
    await show(() => order.lines[0].price);
    await change(() => {
      order.lines.pop();
      order.lines.push({ price: 2 });
    });
    expect(shown).to.deep.equal([1, 2]);
  });

  it('lets a parent remove a child whose read no longer works', async () => {
    const order = orderOf(1, 2);
    const Row = ({ index }) => useTracked(() => order.lines[index].price);
    const Rows = () => useTracked(() => order.lines.map((_, key) => h(Row, { key, index: key })));
    await render(h(Boundary, null, h(Rows)));
    await change(() => order.lines.pop());
    expect(container.textContent).to.equal('1');
  });

  it('commits no mixture of old and new when a write interrupts a transition', async () => {
    const order = orderOf(1);
    const commits = [];
    const Interruption = () => void (order.lines[0].price = 2);
    const Page = () => {
      useLayoutEffect(() => void commits.push(container.textContent));
      const read = () => order.total;
      return h('p', null, h(Show, { read }), h(Interruption), h(Show, { read }));
    };
    root = client.createRoot(container);
    await change(() => startTransition(() => root.render(h(Page))));
    expect(shown.slice(0, 2)).to.deep.equal([1, 2]);
    expect(commits).to.deep.equal(['22']);
  });

  it('needs a function', () => {
    expectMisuse(() => useTracked(3), /^useTracked\(\) needs a function/);
  });

  for (const [title, readerOf] of [
    ['a stable read', view => () => view.load()],
    ['a computed', view => () => view.text],
  ]) {
    it(`runs ${title} again once the promise that it threw has settled`, async () => {
      const pages = { 1: 'one' };
      let arrive;
      const loading = new Promise(resolve => (arrive = resolve)).then(() => (pages[2] = 'two'));
      const view = thingWith({ page: field({ default: 1 }), text: computed(self => self.load()) });
      let reads = 0;
      view.load = () => {
        if (++reads > 50) return 'gave up';
        if (!pages[view.page]) throw loading;
        return pages[view.page];
      };
      await render(h(Suspense, { fallback: 'wait' }, h(Show, { read: readerOf(view) })));
      await change(() => (view.page = 2));
      expect(container.textContent).to.include('wait');
      await act(async () => (arrive(), loading));
      expect(container.textContent).to.equal('two');
      await change(() => (view.page = 1));
      expect(container.textContent).to.equal('one');
    });
  }
});
