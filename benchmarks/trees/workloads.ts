import { type Pass, verify } from '../suite.js';

export interface Item {
  n: number;
}

export interface Root {
  readonly items: Item[];
}

export interface Contender {
  item(): Item;
  /** A tree with these items. */
  root(items: Item[]): Root;
  /** The same, with the rule that the sum of the items' `n` is at most `LIMIT`. */
  ruledRoot?(items: Item[]): Root;
  /** Calls `listener` with the path of each change. */
  hear?(root: Root, listener: (path: readonly unknown[]) => void): void;
  /** Runs a change, for a library that allows one only inside an action. */
  act?(change: () => void): void;
}

export const LIMIT = 1_000_000;
const COUNT = 32;

function itemsOf(contender: Contender, length: number): Item[] {
  return Array.from({ length }, () => contender.item());
}

/** Makes `COUNT` steps in each pass, and verifies that each is heard `changes` times. */
function heard(
  contender: Contender,
  items: Item[],
  changes: number,
  step: (root: Root, i: number) => void,
): Pass {
  const root = contender.root(items);
  let calls = 0;
  contender.hear!(root, path => (calls += Math.sign(path.length)));
  return {
    operations: COUNT,
    run() {
      calls = 0;
      for (let i = 0; i < COUNT; i++) step(root, i);
      verify(calls, COUNT * changes);
    },
  };
}

const directly = (change: () => void): void => change();

function heardWrite(contender: Contender, size: number): Pass {
  const { act = directly } = contender;
  const items = itemsOf(contender, size);
  let n = 0;
  return heard(contender, items, 1, (_, i) =>
    act(() => (items[size / 2 + i]!.n = n = (n % 999) + 1)),
  );
}

function heardPush(contender: Contender, size: number): Pass {
  const { act = directly } = contender;
  const spare = contender.item();
  return heard(contender, itemsOf(contender, size), 2, root => {
    act(() => root.items.push(spare));
    act(() => root.items.pop());
  });
}

function ruledWrite(contender: Contender): Pass {
  const items = itemsOf(contender, 10);
  contender.ruledRoot!(items);
  try {
    items[0]!.n = LIMIT + 1;
  } catch {
    // The rule must refuse this.
  }
  verify(items[0]!.n, 0);
  let n = 0;
  return {
    operations: items.length,
    run() {
      n = (n % 999) + 1;
      for (const item of items) item.n = n;
      verify(items[7]!.n, n);
    },
  };
}

const workloads: Record<string, (contender: Contender) => Pass> = {
  heardWrite: contender => heardWrite(contender, 100),
  heardWriteInLarge: contender => heardWrite(contender, 10_000),
  heardPush: contender => heardPush(contender, 100),
  heardPushInLarge: contender => heardPush(contender, 10_000),
  ruledWrite,
};

export function prepare(contender: Contender, workload: string): Pass {
  return workloads[workload]!(contender);
}
