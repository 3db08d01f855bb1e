// Shows a draft on the page. Users' text goes only into `value` and `textContent`, so it stays text.

import {
  assign,
  define,
  effect,
  field,
  fromText,
  observeDeep,
  untracked,
  ValidationError,
} from './descry.js';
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
  const { kind, add } = form.elements;
  kind.onchange = () => {
    const issue = issueOf(() => draft.changeKind(kind.value));
    kind.nextElementSibling.textContent = issue && `${kind.selectedOptions[0].text} ${issue}`;
    kind.value = draft.order.kind;
  };
  observeDeep(draft, () => (kind.nextElementSibling.textContent = ''));
  add.onclick = () => {
    draft.edit(order => order.lines.push(new Line()));
    form.querySelector('tbody tr:last-child input').select();
  };
  showHistory(form, draft);
  showLines(form.querySelector('tbody'), draft);

  // A change of kind gives a new order. The effects made for the old one then end.
  effect(() => {
    const { order } = draft;
    kind.value = order.kind;
    for (const part of form.querySelectorAll('.details, tfoot')) bind(part, order, draft);
  });
}

/** Undo and redo, by their buttons and by Ctrl+Z and Ctrl+Shift+Z. Neither takes the focus from an input. */
function showHistory(form, draft) {
  const { undo, redo } = form.elements;
  const travel = isBack => {
    for (const input of draft.refused.values()) input.revert();
    if (isBack) draft.undo();
    else draft.redo();
  };
  undo.onclick = () => travel(true);
  redo.onclick = () => travel(false);
  undo.onmousedown = redo.onmousedown = event => event.preventDefault();
  form.onkeydown = event => {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
    event.preventDefault();
    travel(!event.shiftKey);
  };
  effect(() => (undo.disabled = draft.past.length === 0));
  effect(() => (redo.disabled = draft.future.length === 0));
}

/** Keeps a row for each line. A row stays while its line does, with its focus and whatever was typed into it. */
function showLines(body, draft) {
  const template = body.querySelector('template');
  const rows = new Map();

  const createRow = line => {
    const row = document.importNode(template.content.firstElementChild, true);
    row.querySelector('button').onclick = () =>
      draft.edit(({ lines }) => lines.splice(lines.indexOf(line), 1));
    return { row, stop: effect(() => bind(row, line, draft)) };
  };
  const update = () => {
    const { lines } = draft.order;
    for (const [line, { row, stop }] of rows) {
      if (lines.includes(line)) continue;
      stop();
      row.remove();
      rows.delete(line);
    }
    let previous = template;
    for (const line of lines) {
      if (!rows.has(line)) {
        rows.set(line, createRow(line));
        previous.after(rows.get(line).row);
      }
      previous = rows.get(line).row;
    }
  };

  // A listener, since an effect would end the rows' effects each time that it ran.
  observeDeep(draft, ({ name }) => (name === 'lines' || name === 'order') && update());
  update();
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
  const id = crypto.randomUUID();
  // The keystrokes of one visit to the input are undone as one.
  let visit;
  let isTyping = false;

  const showIssue = (message = '') => {
    input.nextElementSibling.textContent = message;
    input.ariaInvalid = message !== '';
    input.setCustomValidity(message); // The browser will not submit the form until it is mended.
    if (message) draft.refused.set(id, { retry: write, revert: showValue });
    else draft.refused.delete(id);
  };
  const showValue = () => {
    const value = object[name];
    if (!isTyping) input.value = format(input, value);
    untracked(showIssue);
  };

  effect(showValue);
  effect(() => () => draft.refused.delete(id));

  const write = undoGroup => {
    isTyping = true;
    const issue = issueOf(() =>
      draft.edit(() => assign(object, valuesOf(input, object)), undoGroup),
    );
    isTyping = false;
    showIssue(issue);
  };
  input.oninput = () => {
    write((visit ??= Symbol()));
    // This change may have made room for others, as a higher credit limit does.
    for (const other of Array.from(draft.refused.values())) other.retry(visit);
  };
  input.onblur = () => (visit = undefined);
}

/** Runs `change`, and returns the message with which it was refused, or else an empty one. */
function issueOf(change) {
  try {
    change();
    return '';
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    return error.issues[0].message;
  }
}

/** `fromText` takes a blank for no value. Here it must be refused, so it is given as it is. */
function valuesOf({ name, value }, object) {
  return { [name]: value, ...fromText(object.constructor, { [name]: value }) };
}

function format({ type, dataset }, value) {
  if (type === 'date') return value.toISOString().slice(0, 10);
  return dataset.decimals ? value.toFixed(dataset.decimals) : value;
}
