import { expect } from 'chai';
import { TrackedController } from '../../examples/recipes/lit.js';
import { orderOf, withDom } from './support.js';

describe('the Lit controller', () => {
  const { document, customElements } = withDom(['HTMLElement', 'customElements', 'Document']);

  before(async () => {
    const { html, LitElement } = await import('lit');
    class OrderTotal extends LitElement {
      static properties = { order: {} };
      total = new TrackedController(this, () => this.order.total);
      renders = 0;

      render() {
        this.renders++;
        return html`<p>${this.total.value}</p>`;
      }
    }
    customElements.define('order-total', OrderTotal);
  });

  async function textOf(element) {
    await element.updateComplete;
    return element.shadowRoot.textContent;
  }

  async function mount(order) {
    const element = Object.assign(document.createElement('order-total'), { order });
    await document.body.appendChild(element).updateComplete;
    return element;
  }

  it('renders once for the changes of one turn, and not for what it did not read', async () => {
    const order = orderOf(1);
    const element = await mount(order);
    order.note = 'urgent';
    expect(await textOf(element)).to.equal('1');
    order.lines.push({ price: 2 });
    order.lines[0].price = 5;
    expect(await textOf(element)).to.equal('7');
    order.lines.pop();
    expect([await textOf(element), element.renders]).to.deep.equal(['5', 3]);
  });

  it("follows the host's properties, and leaves the old object", async () => {
    const [first, second] = [orderOf(1), orderOf(7)];
    const element = await mount(first);
    element.order = second;
    expect(await textOf(element)).to.equal('7');
    first.lines[0].price = 2;
    expect(element.isUpdatePending).to.equal(false);
    second.lines[0].price = 8;
    expect(await textOf(element)).to.equal('8');
  });

  it('rests while disconnected, even with an update pending, and catches up after', async () => {
    const order = orderOf(1);
    const element = await mount(order);
    order.lines[0].price = 2;
    element.remove();
    await element.updateComplete;
    order.lines[0].price = 3;
    expect(await textOf(element)).to.equal('2');
    document.body.append(element);
    expect(await textOf(element)).to.equal('3');
    order.lines[0].price = 4;
    expect(await textOf(element)).to.equal('4');
  });
});
