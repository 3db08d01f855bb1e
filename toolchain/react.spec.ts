// Renders the components of docs/react.md with and without React Compiler, and also the mistakes that
// the page warns of.

import { createRequire } from 'node:module';
import { transformSync as babel } from '@babel/core';
import { expect } from 'chai';
import * as descry from 'descry';
import * as descryReact from 'descry/react';
import { transformSync as esbuild } from 'esbuild';
import { act, createElement as h, Suspense } from 'react';
import { failOnWarnings, withDom } from '../spec/examples/support.js';
import { manualExamples } from './manual.js';

const { assign, create } = descry;
const require = createRequire(import.meta.url);

const MISTAKES = `
  import { useTracked } from 'descry/react';
  import { useMemo } from 'react';

  export function LiveList({ cart }) {
    const items = useTracked(() => cart.items);
    return <p>{items.join(', ')}</p>;
  }

  export function SpreadDependencies({ cart }) {
    useTracked(() => cart.items);
    return <p>{useMemo(() => cart.items.join(', '), [...cart.items])}</p>;
  }

  export function GuardedRead({ session }) {
    return <p>{useTracked(() => (session.isLoaded ? session.user : 'Loading'))}</p>;
  }

  export function AssignsToProp({ cart }) {
    return <button onClick={() => (cart.note = 'gift')}>{useTracked(() => cart.note)}</button>;
  }`;

/**
 * The exports of a module. If the array `optimised` is given, the module goes through React Compiler,
 * which adds the name of each function that it optimises.
 */
function load(source, optimised) {
  const logEvent = (_, { kind, fnName }) => kind === 'CompileSuccess' && optimised.push(fnName);
  const compiled = babel(source, {
    filename: 'example.tsx',
    parserOpts: { plugins: ['typescript', 'jsx', 'decorators', 'decoratorAutoAccessors'] },
    plugins: optimised ? [['babel-plugin-react-compiler', { logger: { logEvent } }]] : [],
  }).code;
  const options = { loader: 'tsx', jsx: 'automatic', format: 'cjs', target: 'es2022' };
  const module = {};
  const own = { descry, 'descry/react': descryReact };
  // oxlint-disable-next-line no-new-func
  new Function('module', 'require', esbuild(compiled, options).code)(
    module,
    name => own[name] ?? require(name),
  );
  return module.exports;
}

for (const usesCompiler of [false, true]) {
  describe(`React components, ${usesCompiler ? 'with' : 'without'} React Compiler`, () => {
    const window = withDom([], { IS_REACT_ACT_ENVIRONMENT: true });
    const optimised = usesCompiler ? [] : undefined;
    let client, server, manual, mistakes, container, root, cart;

    before(async () => {
      client = await import('react-dom/client');
      server = await import('react-dom/server');
      const blocks = manualExamples.filter(({ language }) => language === 'tsx');
      manual = Object.assign({}, ...blocks.map(({ code }) => load(code, optimised)));
      mistakes = load(MISTAKES, optimised);
    });
    beforeEach(() => {
      container = window.document.body.appendChild(window.document.createElement('div'));
      [root, cart] = [undefined, new manual.Cart()];
    });
    afterEach(async () => {
      await act(async () => root?.unmount());
    });
    const warnings = failOnWarnings();

    const change = fn => act(async () => void fn());
    const render = (type, props) =>
      change(() => (root ??= client.createRoot(container)).render(h(type, props)));
    const hydrate = element => {
      const onRecoverableError = error => warnings.push(error.message);
      return change(() => (root = client.hydrateRoot(container, element, { onRecoverableError })));
    };
    const shown = () => container.querySelector('p').textContent;

    if (usesCompiler) {
      it('are optimised if they are from the manual, and not if they assign to a prop', () => {
        const components = Object.keys(manual).filter(name =>
          String(manual[name]).startsWith('function'),
        );
        expect(components).not.to.be.empty;
        expect(optimised).to.include.members(components);
        expect(optimised).not.to.include('AssignsToProp');
      });
    }

    it('follow a click and a write', async () => {
      await render(manual.CartView, { cart });
      await change(() => container.querySelector('button').click());
      await change(() => (cart.note = 'gift'));
      expect([shown(), container.querySelector('input').value]).to.deep.equal([
        '2 in the cart',
        'gift',
      ]);
    });

    it('write what is typed into an input', async () => {
      await render(manual.CartView, { cart });
      const input = container.querySelector('input');
      // React ignores a value that is set through the element's own property.
      Reflect.set(Object.getPrototypeOf(input), 'value', 'gift', input);
      await change(() => input.dispatchEvent(new window.Event('input', { bubbles: true })));
      expect(cart.note).to.equal('gift');
    });

    it('work if they assign to a prop', async () => {
      await render(mistakes.AssignsToProp, { cart });
      await change(() => container.querySelector('button').click());
      expect(container.textContent).to.equal('gift');
    });

    it('see a push through a copy of the list, in a memo and in an effect', async () => {
      const heard = [];
      const onItems = items => heard.push(items);
      await render(manual.Items, { cart, onItems });
      // A second render must not run the effect again.
      await render(manual.Items, { cart, onItems });
      await change(() => cart.items.push('milk'));
      expect(shown()).to.equal('milk, tea');
      expect(heard).to.deep.equal([['tea'], ['tea', 'milk']]);
    });

    it(`${usesCompiler ? 'miss' : 'see'} a push if read returns the live list`, async () => {
      await render(mistakes.LiveList, { cart });
      await change(() => cart.items.push('milk'));
      expect(shown()).to.equal(usesCompiler ? 'tea' : 'tea, milk');
    });

    it('miss a push if the items are the dependency list', async () => {
      await render(mistakes.SpreadDependencies, { cart });
      await change(() => cart.items.push('milk'));
      expect(shown()).to.equal('tea');
      expect(warnings.splice(0).join()).to.include('changed size between renders');
    });

    it('keep a read behind its condition if that is outside the component', async () => {
      const session = new manual.Session();
      await render(manual.Greeting, { session });
      expect(shown()).to.equal('Loading');
      await change(() => assign(session, { isLoaded: true, user: 'Ada' }));
      expect(shown()).to.equal('Ada');
    });

    it(`${usesCompiler ? 'lose' : 'keep'} the condition of a read that is inline`, () => {
      const html = () =>
        server.renderToString(h(mistakes.GuardedRead, { session: new manual.Session() }));
      if (usesCompiler) expect(html).to.throw('Session.user is required');
      else expect(html()).to.equal('<p>Loading</p>');
    });

    it('hydrate, and then show a write that an effect makes', async () => {
      const page = model => h(manual.Note, { cart: model, loadDraft: () => 'draft' });
      container.innerHTML = server.renderToString(page(create(manual.Cart, { note: 'saved' })));
      await hydrate(page(create(manual.Cart, { note: 'saved' })));
      expect(shown()).to.equal('draft');
    });

    it('fail to hydrate after a write', async () => {
      container.innerHTML = server.renderToString(h(manual.CartView, { cart }));
      cart.items.push('milk');
      await hydrate(h(manual.CartView, { cart }));
      expect(warnings.splice(0).join()).to.include('Hydration failed');
    });

    it('hydrate a late boundary from the model as it was rendered, and then follow the live one', async () => {
      const [live, asRendered] = [1, 2].map(() => create(manual.Cart, { note: 'saved' }));
      let loading, finishLoading;
      const Late = () => {
        if (loading) throw loading;
        return h(manual.LateNote, { live, asRendered });
      };
      const page = h(Suspense, null, h(Late));
      container.innerHTML = server.renderToString(page);
      const paragraph = container.querySelector('p');

      loading = new Promise(resolve => (finishLoading = resolve));
      await hydrate(page);
      await change(() => (live.note = 'draft'));
      expect(shown()).to.equal('saved');
      loading = undefined;
      await change(finishLoading);
      expect(shown()).to.equal('draft');
      await change(() => (live.note = 'final'));
      // The server's own element shows it, so React has hydrated the boundary and not replaced it.
      expect(paragraph.textContent).to.equal('final');
    });
  });
}
