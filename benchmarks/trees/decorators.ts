import { create, field, invariant, listOf, nested, observeDeep, typed } from 'descry';
import { type Contender, LIMIT } from './workloads.js';

class Item {
  @field(typed(Number)) accessor n!: number;
}

class Root {
  @field(listOf(nested(Item))) accessor items!: Item[];
}

export const contender: Contender = {
  item: () => create(Item, { n: 0 }),
  root: items => create(Root, { items }),
  ruledRoot(items) {
    class Ruled extends Root {}
    const isWithin = (root: Root): boolean =>
      root.items.reduce((sum, { n }) => sum + n, 0) <= LIMIT;
    invariant(Ruled.prototype, ['items'], isWithin, 'is over the limit', { deep: true });
    return create(Ruled, { items });
  },
  hear: (root, listener) => observeDeep(root, ({ path }) => listener(path)),
};
