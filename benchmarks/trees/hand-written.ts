import { type Contender, type Item, LIMIT, type Root } from './workloads.js';

/** An item with a pointer to its one owner, whose rule its setter tests. */
class OwnedItem implements Item {
  owner: Root | undefined = undefined;
  #n = 0;

  get n(): number {
    return this.#n;
  }

  set n(n: number) {
    const before = this.#n;
    this.#n = n;
    if (!this.owner || this.owner.items.reduce((sum, item) => sum + item.n, 0) <= LIMIT) return;
    this.#n = before;
    throw new TypeError('is over the limit');
  }
}

export const contender: Contender = {
  item: () => new OwnedItem(),
  root: items => ({ items }),
  ruledRoot(items) {
    const root = { items };
    for (const item of items) (item as OwnedItem).owner = root;
    return root;
  },
};
