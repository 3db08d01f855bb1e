import { expect } from 'chai';
import { assign, field, observable } from 'descry';
import { Window } from 'happy-dom';
import { act, createElement } from 'react';
import { useAttribute } from '../../examples/react.js';
import { classWith } from '../support/helpers.js';

describe('the React hook', () => {
  const window = new Window();
  const { document, navigator } = window;
  const globals = { window, document, navigator, IS_REACT_ACT_ENVIRONMENT: true };
  const added = Object.keys(globals).filter(name => !(name in globalThis));
  before(() => added.forEach(name => (globalThis[name] = globals[name])));
  after(() => added.forEach(name => delete globalThis[name]));

  it('renders each change of its attribute, and follows its object', async () => {
    const { createRoot } = await import('react-dom/client');
    const Counter = classWith({
      count: field({ default: 0 }, observable),
      other: field(observable),
    });
    const [first, second] = [new Counter(), assign(new Counter(), { count: 7 })];
    const rendered = [];
    const View = ({ counter }) => {
      const count = useAttribute(counter, 'count');
      rendered.push(count);
      return count;
    };
    const container = document.createElement('div');
    const root = createRoot(container);

    await act(() => root.render(createElement(View, { counter: first })));
    await act(() => void (first.count = 1));
    await act(() => void (first.other = 5));
    expect(container.textContent).to.equal('1');

    await act(() => root.render(createElement(View, { counter: second })));
    await act(() => void (first.count = 2));
    await act(() => void (second.count = 8));
    await act(() => root.unmount());
    expect(rendered).to.deep.equal([0, 1, 7, 8]);
  });
});
