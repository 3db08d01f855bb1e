// Shows a draft on the page. Users' text goes only into `value` and `textContent`, so it stays text.

import { define, effect, field, issuesOf, observe } from './descry.js';
import { Line } from './model.js';

const dollars = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

/** A custom element with a descry field: `element.amount = 5` shows $5.00. */
class MoneyAmount extends HTMLElement {
  static {
    define(this.prototype, { amount: field({ default: 0 }) });
  }

  #stop;

  connectedCallback() {
    this.#stop = effect(() => (this.textContent = dollars.format(this.amount)));
  }

  disconnectedCallback() {
    this.#stop();
  }
}
customElements.define('money-amount', MoneyAmount);

/** Keeps `form` in step with `draft`. */
export function showDraft(form, draft) {
  const { kind, add, undo } = form.elements;
  kind.onchange = () => draft.changeKind(kind.value);
  add.onclick = () => {
    draft.edit(order => order.lines.push(new Line()));
    form.querySelector('tbody tr:last-child input').select();
  };
  undo.onclick = () => draft.undo();
  effect(() => (undo.disabled = draft.history.length === 0));

  // An undo or a change of kind gives a new order. The effects made for the old one then end.
  effect(() => {
    const { order } = draft;
    effect(() => (kind.value = order.kind));
    for (const part of form.querySelectorAll('.details, tfoot')) bind(part, order, draft);
    showLines(form.querySelector('tbody'), order, draft);
  });
}

/** Keeps a row for each line. A row stays while its line does, with whatever was typed into it. */
function showLines(body, order, draft) {
  const template = body.querySelector('template').content.firstElementChild;
  const rows = new Map();

  const addRow = line => {
    const row = body.appendChild(document.importNode(template, true));
    row.querySelector('button').onclick = () =>
      draft.edit(({ lines }) => lines.splice(lines.indexOf(line), 1));
    return effect(() => {
      bind(row, line, draft);
      return () => row.remove();
    });
  };
  const update = () => {
    for (const [line, remove] of rows) {
      if (order.lines.includes(line)) continue;
      remove();
      rows.delete(line);
    }
    for (const line of order.lines) if (!rows.has(line)) rows.set(line, addRow(line));
  };

  // A listener, since an effect would end the rows' effects each time that it ran.
  effect(() => {
    const stop = observe(order, 'lines', update, { immediate: true });
    return () => [stop, ...rows.values()].forEach(end => end());
  });
}

/** Ties each input and amount in `part` to the attribute of `object` that it names. */
function bind(part, object, draft) {
  for (const input of part.querySelectorAll('input')) bindInput(input, object, draft);
  for (const money of part.querySelectorAll('money-amount'))
    effect(() => (money.amount = object[money.dataset.name]));
}

/** A good value is written as it is typed. A bad one stays in the input, beside its issue. */
function bindInput(input, object, draft) {
  const { name } = input;
  let visit;
  let isTyping = false;

  const showIssue = (message = '') => {
    input.nextElementSibling.textContent = message;
    input.ariaInvalid = message !== '';
    input.setCustomValidity(message); // The browser will not submit the form until it is mended.
  };

  effect(() => {
    const value = object[name];
    if (!isTyping) input.value = format(input, value);
    showIssue();
  });

  input.oninput = () => {
    const value = parse(input);
    const [issue] = issuesOf(object, { [name]: value });
    showIssue(issue?.message);
    if (issue) return;
    isTyping = true;
    draft.edit(() => (object[name] = value), (visit ??= Symbol()));
    isTyping = false;
  };
  input.onblur = () => (visit = undefined);
}

function parse({ inputMode, value }) {
  if (!inputMode) return value;
  return value.trim() === '' ? NaN : Number(value);
}

function format({ type, dataset }, value) {
  if (type === 'date') return value.toISOString().slice(0, 10);
  return dataset.decimals ? value.toFixed(dataset.decimals) : value;
}
