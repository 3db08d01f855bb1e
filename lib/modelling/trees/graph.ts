// Each deep listener keeps a graph of its tree. A model has no pointer to its owner, so the graph supplies the
// way up. By that, a change finds its path in a time that depends only on its depth.
//
//   node of project <--'todo'-- node of the list <--0-- node of a task
//                                                <--1-- node of a task
//
// A node is attached as soon as its value arrives. It is detached only by `sweep`, at the next delivery, and
// only if it has no way up to the root then. So a model that moves within a batch is heard all the time.

import { getOrCreate } from '../../core/support/objects.js';

/** Says that one parent holds one child. */
export interface Edge {
  /** In how many places it does. */
  count: number;
  /** One of those places: a name, an index or a key. */
  segment: PropertyKey;
  /** `segment` is known to be right while this equals the parent's `layout`. */
  layout: number;
}

export type Child = readonly [segment: PropertyKey, value: object];

/** Each model and live collection under a deep listener, with its node in each listener's graph. */
export const nodesByValue = new WeakMap<object, readonly GraphNode[]>();

/** A model or a live collection, in one graph. */
export abstract class GraphNode {
  readonly graph: Graph;
  readonly value: object;
  readonly parents = new Map<GraphNode, Edge>();
  /** Incremented when its children may have moved to other indexes. */
  layout = 0;
  /** The number of the last search that has come by. */
  lastSearch = 0;

  constructor(graph: Graph, value: object) {
    this.graph = graph;
    this.value = value;
  }

  /** The models and live collections that it holds. One that stands in two places is listed twice. */
  abstract children(): Child[];

  /** Where it holds `child` now. */
  abstract segmentOf(child: GraphNode): PropertyKey;

  /** Called when `child`, a collection, is changing in place. */
  abstract collectionChanged(child: GraphNode): void;
}

export class Graph {
  readonly root: GraphNode;
  readonly #createNode: (graph: Graph, value: object) => GraphNode;
  /** The nodes that have lost a parent since the last sweep. */
  readonly #loose = new Set<GraphNode>();
  #searches = 0;

  constructor(root: object, createNode: (graph: Graph, value: object) => GraphNode) {
    this.#createNode = createNode;
    this.root = this.#add(root);
    this.link(this.root, this.root.children());
  }

  nodeOf(value: object): GraphNode | undefined {
    return nodesByValue.get(value)?.find(({ graph }) => graph === this);
  }

  /** Records that `parent` has gained these children, and attaches all that is new under them. */
  link(parent: GraphNode, children: readonly Child[]): void {
    // A queue, because a tree may be deeper than the call stack allows.
    const queue: [GraphNode, readonly Child[]][] = [[parent, children]];
    for (const [node, itsChildren] of queue) {
      for (const [segment, value] of itsChildren) {
        let child = this.nodeOf(value);
        if (!child) queue.push([(child = this.#add(value)), child.children()]);
        const edge = getOrCreate(child.parents, node, () => ({ count: 0, segment, layout: -1 }));
        edge.count++;
        if (edge.layout === node.layout) continue;
        edge.segment = segment;
        edge.layout = node.layout;
      }
    }
  }

  /** Records that `parent` has lost these children. */
  unlink(parent: GraphNode, children: readonly Child[]): void {
    for (const [, value] of children) {
      const child = this.nodeOf(value);
      const edge = child?.parents.get(parent);
      if (!edge) continue;
      edge.layout = -1;
      if (--edge.count > 0) continue;
      child!.parents.delete(parent);
      this.#loose.add(child!);
    }
  }

  /** The path from the root to `node`, or `undefined` if it has left the tree. */
  pathTo(node: GraphNode): PropertyKey[] | undefined {
    const route = this.#routeUp(node);
    if (route.length === 0) return undefined;
    const path: PropertyKey[] = [];
    for (let i = route.length - 1; i > 0; i--) path.push(route[i]!.segmentOf(route[i - 1]!));
    return path;
  }

  /** Detaches all that has left the tree. */
  sweep(): void {
    // Detaching a node makes its children loose, and this loop then comes to them too.
    for (const node of this.#loose) {
      this.#loose.delete(node);
      const deadEnds: GraphNode[] = [];
      if (this.#routeUp(node, deadEnds).length === 0) for (const one of deadEnds) this.#detach(one);
    }
  }

  /** Detaches everything. */
  clear(): void {
    this.#detach(this.root);
    this.sweep();
  }

  #add(value: object): GraphNode {
    const node = this.#createNode(this, value);
    nodesByValue.set(value, [...(nodesByValue.get(value) ?? []), node]);
    return node;
  }

  #detach(node: GraphNode): void {
    if (this.nodeOf(node.value) !== node) return;
    const others = nodesByValue.get(node.value)!.filter(other => other !== node);
    if (others.length > 0) nodesByValue.set(node.value, others);
    else nodesByValue.delete(node.value);
    node.parents.clear();
    this.unlink(node, node.children());
  }

  /**
   * The nodes from `start` up to the root, by a depth-first search that ends at cycles. If there is no way up,
   * the result is empty, and `deadEnds` has got `start` and all that is above it.
   */
  #routeUp(start: GraphNode, deadEnds?: GraphNode[]): GraphNode[] {
    const search = (start.lastSearch = ++this.#searches);
    const route = [start];
    const untried = [start.parents.keys()];
    while (route.length > 0 && route[route.length - 1] !== this.root) {
      const parent = untried[untried.length - 1]!.next().value;
      if (!parent) {
        const deadEnd = route.pop()!;
        deadEnds?.push(deadEnd);
        untried.pop();
      } else if (parent.lastSearch !== search) {
        parent.lastSearch = search;
        route.push(parent);
        untried.push(parent.parents.keys());
      }
    }
    return route;
  }
}
