import {
  decoratedModel,
  Model,
  onPatches,
  prop,
  runUnprotected,
  setGlobalConfig,
} from 'mobx-keystone';
import type { Contender, Item } from './workloads.js';

// Each process loads several copies of this module.
setGlobalConfig({ showDuplicateModelNameWarnings: false });

const ItemModel = decoratedModel('Item', class extends Model({ n: prop<number>() }) {}, {});
const RootModel = decoratedModel('Root', class extends Model({ items: prop<Item[]>() }) {}, {});

export const contender: Contender = {
  item: () => new ItemModel({ n: 0 }),
  root: items => new RootModel({ items }),
  hear: (root, listener) => onPatches(root, ([patch]) => listener(patch!.path)),
  act: change => runUnprotected(change),
};
