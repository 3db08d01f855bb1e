// Lists what is under an object: the models and live collections that it holds, to any depth.

import type { Traits } from '../../core/descriptors/traits.js';
import { unwrapView } from '../../core/descriptors/views.js';
import { isObject } from '../../core/support/objects.js';
import { liveOf } from '../collections/live-collection.js';
import { heldBy, type PlanEntry } from '../plan/plan-entry.js';
import { planOfAny } from '../plan/plan.js';
import type { Path } from '../plan/raw-issues.js';
import { isBranch } from '../plan/traits.js';

/** One place in a tree, and the model or live collection that stands there. */
export interface Branch extends Path {
  readonly value: object;
  /** The model whose attribute holds the value, directly or in a collection. */
  readonly owner: object;

  /** How many segments the path has. */
  readonly depth: number;
  /** Whether the value has been found in another place before. What it holds is listed only once. */
  readonly isRepeat: boolean;
}

/** The branches under `root`, each before those beneath it. */
export function branchesOf(root: object): Branch[] {
  const seen = new Set([root]);
  return walk(childrenOf(root, undefined, seen), seen);
}

/** Adds to `seen` all that is under one attribute of `self`. It does not go into a value that is there already. */
export function addBranches(seen: Set<object>, self: object, entry: PlanEntry): void {
  walk(childrenOf(self, undefined, seen, [entry]), seen);
}

function walk(first: Branch[], seen: Set<object>): Branch[] {
  const found: Branch[] = [];
  // A tree may be deeper than the call stack allows, so this keeps a stack of its own.
  const stack = first.reverse();
  for (let branch = stack.pop(); branch; branch = stack.pop()) {
    found.push(branch);
    if (branch.isRepeat) continue;
    for (const child of childrenOf(branch.value, branch, seen).reverse()) stack.push(child);
  }
  return found;
}

function childrenOf(
  parent: object,
  outer: Branch | undefined,
  seen: Set<object>,
  entries?: readonly PlanEntry[],
): Branch[] {
  const children: Branch[] = [];
  const add = (segment: PropertyKey, held: unknown, owner: object, traits: Traits): void => {
    const value = branchValue(held, traits);
    if (!value) return;
    const depth = (outer?.depth ?? 0) + 1;
    const isRepeat = seen.has(value);
    seen.add(value);
    children.push({
      segment,
      outer,

      value,
      owner,
      traits,
      depth,
      isRepeat,
    });
  };
  const live = liveOf(parent);
  if (live) {
    const { traits } = live.declaration.items;
    const { items, keys } = live.content();
    if (isBranch(traits)) items.forEach((item, i) => add(keys?.[i] ?? i, item, live.owner, traits));
  } else {
    for (const entry of entries ?? planOfAny(parent).entries) {
      const { traits } = entry.attribute;
      if (isBranch(traits)) add(entry.name, heldBy(parent, entry), parent, traits);
    }
  }
  return children;
}

/** `held`, if it is a model or a live collection where these traits allow one. A view stands for its object. */
export function branchValue(held: unknown, { holdsModels }: Traits): object | undefined {
  const live = liveOf(held);
  if (live) return live.view;
  return holdsModels && isObject(held) ? unwrapView(held) : undefined;
}
