// What an order is, and what it means to edit one. Nothing here knows about the page.

import {
  alias,
  computed,
  convert,
  create,
  define,
  described,
  extend,
  field,
  identifier,
  invariant,
  isoDate,
  listOf,
  mapOf,
  nested,
  observeDeep,
  oneOf,
  readonly,
  required,
  restore,
  serialize,
  transaction,
  transient,
  typed,
  validate,
} from './descry.js';

const text = [typed(String), convert(s => s.trim()), validate(s => s !== '', 'must not be empty')];
const number = [validate(Number.isFinite, 'must be a number'), typed(Number)];
// `described` tells JSON Schema what a predicate demands.
const whole = [
  validate(Number.isInteger, 'must be a whole number'),
  described({ type: 'integer' }),
  typed(Number),
];
const atLeast = minimum => [
  validate(n => n >= minimum, `must be at least ${minimum}`),
  described({ minimum }),
];
const atMost = maximum => [
  validate(n => n <= maximum, `must be at most ${maximum}`),
  described({ maximum }),
];
const toCents = amount => Math.round(amount * 100) / 100;
const inCents = validate(n => n === toCents(n), 'must be in whole cents');

export class Line {
  static {
    define(this.prototype, {
      id: field({ factory: () => crypto.randomUUID() }, identifier, readonly, typed(String)),
      item: field({ default: 'New item' }, ...text),
      quantity: field({ default: 1 }, ...whole, ...atLeast(1), ...atMost(999)),
      price: field({ default: 0 }, ...number, ...atLeast(0), inCents, alias('unit_price')),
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
      lines: field({ factory: () => [] }, listOf(nested(Line))),
      discount: field({ default: 0 }, ...number, ...atLeast(0), ...atMost(50)),
      creditLimit: field({ default: 500 }, ...number, ...atLeast(0), alias('credit_limit')),
      subtotal: computed(order => toCents(order.lines.reduce((sum, line) => sum + line.amount, 0))),
      total: computed(order => toCents(order.subtotal * (1 - order.discount / 100))),
    });
    // With `deep`, it also refuses a write to one of the lines.
    invariant(
      this.prototype,
      ['lines', 'creditLimit'],
      order => order.total <= order.creditLimit,
      'puts the total over the credit limit',
      { deep: true },
    );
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

/** A layer for an order of either kind. */
export const anyOrder = nested('kind', { retail: Order, wholesale: WholesaleOrder });

/** An order that is being edited. */
export class Draft {
  static {
    define(this.prototype, {
      order: field(required, anyOrder),
      // These two hold `{ data, version }` for each step.
      past: field({ factory: () => [] }, listOf(), transient),
      future: field({ factory: () => [] }, listOf(), transient),
      // Each change of the order, at any depth, gives it a new version.
      version: field({ default: 0 }, transient),
      savedVersion: field({ default: 0 }, transient),
      // `{ retry, revert }` for each input whose text the order has refused.
      refused: field({ factory: () => ({}) }, mapOf(), transient),
      isSaved: computed(draft => draft.version === draft.savedVersion && draft.refused.size === 0),
    });
  }

  /** Throws a `ValidationError` that lists all that is wrong with `data`. */
  static load(data) {
    const draft = create(Draft, { order: data });
    observeDeep(draft, () => (draft.version = ++draft.#changes));
    return draft;
  }

  // Undo puts an old version back. This count goes on, so that no version is used twice.
  #changes = 0;
  #lastGroup;

  /**
   * Runs `change` as a step that can be undone. Steps in a row with one `group` are undone as one. If the order
   * refuses it, this throws a `ValidationError`, and nothing has changed.
   */
  edit(change, group = Symbol()) {
    const before = this.#state();
    transaction(() => change(this.order));
    if (this.version === before.version) return;
    if (group !== this.#lastGroup) this.past.push(before);
    this.future = [];
    this.#lastGroup = group;
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** Makes the order anew as the class that `kind` names, with that class's default discount. */
  changeKind(kind) {
    this.edit(order => this.#replaceOrder({ ...serialize(order), kind, discount: undefined }));
  }

  #state() {
    return { data: serialize(this.order), version: this.version };
  }

  #travel(from, to) {
    if (from.length === 0) return;
    const { data, version } = from.pop();
    to.push(this.#state());
    transaction(() => {
      if (data.kind !== this.order.kind) this.#replaceOrder(data);
      restore(this.order, data, { deep: true });
    });
    this.version = version;
    this.#lastGroup = undefined;
  }

  /** The lines move to the new order. If the old one kept them, its credit limit would still bind them. */
  #replaceOrder(data) {
    const lines = this.order.lines.splice(0);
    this.order = { ...data, lines: [] };
    this.order.lines = lines;
  }
}
