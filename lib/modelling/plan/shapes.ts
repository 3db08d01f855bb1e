// Keeps an object with many fields compact. V8 turns an object into a dictionary, which is several
// times larger and slower, when `object[key] = value` adds too many properties. `defineProperty` has
// no such limit, but is slow. Once one object has got some keys in some order, V8 knows that shape,
// and lets assignment give it to others. So only the keys of a new shape are defined first.

import { compacting } from '../../core/fields/compact.js';
import { dataProperty } from '../../core/support/objects.js';
import type { Plan } from './plan.js';

/** How many properties assignment can add with no risk that the object becomes a dictionary. */
const SAFE_KEYS = 12;

/**
 * After this many objects, the shapes of a plan count as new again. That bounds the number of examples, and
 * repairs those that V8 has replaced, as it does when an integer field first holds a fraction.
 */
const OBJECTS_PER_TREE = 1000;

/** A sequence of keys that some object has got. */
class Shape {
  readonly key: symbol | undefined;
  /** The longer sequences that begin with this one, as a linked list. */
  firstChild: Shape | undefined = undefined;
  readonly sibling: Shape | undefined;
  /** V8 forgets a shape that no object has, so this keeps the first one alive. */
  readonly example: object | undefined;

  constructor(key?: symbol, sibling?: Shape, example?: object) {
    this.key = key;
    this.sibling = sibling;
    this.example = example;
  }
}

/** The root is held weakly, so that the examples can be collected once the running job has ended. */
const trees = new WeakMap<Plan, { readonly root: WeakRef<Shape>; uses: number }>();

/** The keys that `compacting.object` has got so far. */
let current: Shape | undefined;

/** Whether the objects of this plan need `compactly`. */
export function isWide(plan: Plan): boolean {
  return plan.entries.length > SAFE_KEYS;
}

/**
 * Returns `fill()`, and keeps `self` compact meanwhile. Use it only for an object that the library has
 * just made. Any other may be a reactive Proxy, which notices a new key only if assignment adds it.
 */
export function compactly<Result>(self: object, plan: Plan, fill: () => Result): Result {
  if (!isWide(plan)) return fill();
  const { object } = compacting;
  const outer = current;
  current = rootFor(plan);
  compacting.object = self;
  compacting.reserve = reserve;
  try {
    return fill();
  } finally {
    compacting.object = object;
    current = outer;
  }
}

function rootFor(plan: Plan): Shape {
  const tree = trees.get(plan);
  const root = tree?.root.deref();
  if (root && tree!.uses++ < OBJECTS_PER_TREE) return root;
  // A WeakRef keeps its target until the job ends, so the old examples must be dropped by hand.
  if (root) root.firstChild = undefined;
  const next = new Shape();
  trees.set(plan, { root: new WeakRef(next), uses: 1 });
  return next;
}

/**
 * Defines `key` on `self`, if that gives it a new sequence of keys. Call this before the first assignment
 * of `key` to the object that `compactly` is filling.
 */
export function reserve(self: object, key: symbol): void {
  const parent = current!;
  let shape = parent.firstChild;
  while (shape !== undefined && shape.key !== key) shape = shape.sibling;
  current = shape ?? (parent.firstChild = new Shape(key, parent.firstChild, self));
  if (shape !== undefined) return;
  try {
    Reflect.defineProperty(self, key, dataProperty(undefined));
  } catch {
    // A Proxy may allow assignment alone.
  }
}
