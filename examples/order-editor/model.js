// What an order is, and what it means to edit one. Nothing here knows about the page.

import {
  alias,
  batch,
  computed,
  convert,
  create,
  define,
  extend,
  field,
  isoDate,
  listOf,
  nested,
  observable,
  oneOf,
  required,
  restore,
  serialize,
  transient,
  typed,
  validate,
} from './descry.js';

const text = [typed(String), convert(s => s.trim()), validate(s => s !== '', 'must not be empty')];
const number = validate(Number.isFinite, 'must be a number');
const whole = validate(Number.isInteger, 'must be a whole number');
const atLeast = least => validate(n => n >= least, `must be at least ${least}`);
const atMost = most => validate(n => n <= most, `must be at most ${most}`);
const toCents = amount => Math.round(amount * 100) / 100;
const inCents = validate(n => n === toCents(n), 'must be in whole cents');

export class Line {
  static {
    define(this.prototype, {
      item: field({ default: 'New item' }, ...text),
      quantity: field({ default: 1 }, whole, atLeast(1), atMost(999)),
      price: field({ default: 0 }, number, atLeast(0), inCents, alias('unit_price')),
      amount: computed(line => toCents(line.quantity * line.price)),
    });
  }
}

export class Order {
  static {
    define(this.prototype, {
      kind: field({ default: 'retail' }, oneOf('retail', 'wholesale')),
      customer: field(required, ...text),
      placed: field(required, validate(Boolean, 'must be a date'), isoDate),
      lines: field({ factory: () => [] }, listOf(nested(Line)), observable),
      discount: field({ default: 0 }, number, atLeast(0), atMost(50)),
      subtotal: computed(order => toCents(order.lines.reduce((sum, line) => sum + line.amount, 0))),
      total: computed(order => toCents(order.subtotal * (1 - order.discount / 100))),
    });
  }
}

export class WholesaleOrder extends Order {
  static {
    extend(this.prototype, 'kind', { default: 'wholesale' });
    // A new default and one more rule. Order's rules still hold.
    extend(
      this.prototype,
      'discount',
      { default: 10 },
      validate(percent => percent >= 10, 'must be at least 10 for wholesale'),
    );
  }
}

/** An order that is being edited. */
export class Draft {
  static {
    define(this.prototype, {
      order: field(required, nested('kind', { retail: Order, wholesale: WholesaleOrder })),
      history: field({ factory: () => [] }, listOf(), transient),
      savedJson: field(transient),
      json: computed(draft => JSON.stringify(serialize(draft.order))),
      isSaved: computed(draft => draft.json === draft.savedJson),
    });
  }

  /** Throws a `ValidationError` that lists all that is wrong with `data`. */
  static load(data) {
    const draft = create(Draft, { order: data });
    draft.savedJson = draft.json;
    return draft;
  }

  #lastGroup;

  /** Runs `change` as a step that can be undone. Steps in a row with one `group` are undone as one. */
  edit(change, group = Symbol()) {
    const { json } = this;
    const before = serialize(this);
    batch(() => {
      change(this.order);
      if (this.json === json) return;
      if (group !== this.#lastGroup) this.history.push(before);
      this.#lastGroup = group;
    });
  }

  undo() {
    this.#lastGroup = undefined;
    batch(() => restore(this, this.history.pop()));
  }

  /** Makes the order anew as the class that `kind` names, with that class's default discount. */
  changeKind(kind) {
    this.edit(order => (this.order = { ...serialize(order), kind, discount: undefined }));
  }
}
