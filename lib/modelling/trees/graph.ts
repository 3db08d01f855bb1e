// Keeps the nodes of one deep listener in step with its tree. A node is attached as soon as its value arrives.
// It is detached only by `sweep`, at the next delivery, and only if it has no way up to the root then. So a
// model that moves within a batch is heard all the time.
//
// Nothing here recurses, because a tree may be deeper than the call stack allows.

import {
  type Edge,
  type GraphNode,
  type NodeGraph,
  nodesByValue,
  STALE,
  type Visit,
} from './graph-node.js';

export class Graph implements NodeGraph {
  readonly #root: GraphNode;
  readonly #createNode: (graph: Graph, value: object) => GraphNode;
  /** The new nodes whose children are still to be linked. */
  #fresh: GraphNode[] = [];
  /** The nodes that have lost a parent since the last sweep. */
  #loose: GraphNode[] = [];
  #searches = 0;

  constructor(root: object, createNode: (graph: Graph, value: object) => GraphNode) {
    this.#createNode = createNode;
    this.#root = this.#attach(root);
    this.#linkFresh();
  }

  nodeOf(value: object): GraphNode | undefined {
    let node = nodesByValue.get(value);
    while (node && node.graph !== this) node = node.nextOfValue;
    return node;
  }

  /** Records that `parent` holds `value` in one more place, and attaches all that is new under it. */
  readonly link: Visit = (parent, value, segment) => {
    this.#linkOne(parent, value, segment);
    this.#linkFresh();
  };

  /** Records that `parent` holds `value` in one place fewer. */
  readonly unlink = (parent: GraphNode, value: object): void => {
    const child = this.nodeOf(value);
    const edge = child?.edgeFrom(parent);
    if (!edge) return;
    edge.layout = STALE;
    if (--edge.count > 0) return;
    child!.removeEdge(edge);
    this.#loose.push(child!);
  };

  /** The path from the root to `node`, or `undefined` if it has left the tree. */
  pathTo(node: GraphNode): PropertyKey[] | undefined {
    const route = this.#routeUp(node);
    if (!route) return undefined;
    const path: PropertyKey[] = [];
    for (let i = route.length - 1; i >= 0; i--) {
      const edge = route[i]!;
      path.push(edge.parent.segmentOf(i > 0 ? route[i - 1]!.parent : node, edge));
    }
    return path;
  }

  /** Detaches all that has left the tree. */
  sweep(): void {
    // Detaching a node makes its children loose, and so there is another round.
    while (this.#loose.length > 0) {
      const loose = this.#loose;
      this.#loose = [];
      for (let i = 0; i < loose.length; i++) {
        const visited = [loose[i]!];
        if (!this.#routeUp(loose[i]!, visited)) visited.forEach(this.#detach);
      }
    }
  }

  /** Detaches everything. */
  clear(): void {
    this.#detach(this.#root);
    this.sweep();
  }

  readonly #linkOne: Visit = (parent, value, segment) => {
    const child = this.nodeOf(value) ?? this.#attach(value);
    const edge = child.edgeFrom(parent) ?? child.addEdge(parent);
    edge.count++;
    if (edge.layout === parent.layout) return;
    edge.segment = segment;
    edge.layout = parent.layout;
  };

  /** Goes level by level, so that a new node's first edge is on its shortest way up. */
  #linkFresh(): void {
    while (this.#fresh.length > 0) {
      const fresh = this.#fresh;
      this.#fresh = [];
      for (let i = 0; i < fresh.length; i++) fresh[i]!.forEachChild(this.#linkOne);
    }
  }

  #attach(value: object): GraphNode {
    const node = this.#createNode(this, value);
    let last = nodesByValue.get(value);
    while (last?.nextOfValue) last = last.nextOfValue;
    if (last) last.nextOfValue = node;
    else nodesByValue.set(value, node);
    this.#fresh.push(node);
    return node;
  }

  readonly #detach = (node: GraphNode): void => {
    const { value, nextOfValue } = node;
    let before: GraphNode | undefined;
    let found = nodesByValue.get(value);
    while (found && found !== node) found = (before = found).nextOfValue;
    if (!found) return;
    if (before) before.nextOfValue = nextOfValue;
    else if (nextOfValue) nodesByValue.set(value, nextOfValue);
    else nodesByValue.delete(value);
    node.edge = node.otherEdges = undefined;
    node.forEachChild(this.unlink);
  };

  /**
   * The edges from `start` up to the root, or `undefined` if there is no way. It is a depth-first search that
   * ends at cycles, and adds each node that it reaches to `visited`.
   */
  #routeUp(start: GraphNode, visited?: GraphNode[]): Edge[] | undefined {
    const search = (start.lastSearch = ++this.#searches);
    const route: Edge[] = [];
    /** For each node on the route that has several parents: the edges left to try, and the route's length there. */
    const forks: { untried: Iterator<Edge, undefined>; length: number }[] = [];
    for (let node = start; node !== this.#root;) {
      let { edge } = node;
      if (node.otherEdges) forks.push({ untried: node.otherEdges.values(), length: route.length });
      while (!edge || edge.parent.lastSearch === search) {
        const fork = forks.at(-1);
        if (!fork) return undefined;
        route.length = fork.length;
        edge = fork.untried.next().value;
        if (!edge) forks.pop();
      }
      route.push(edge);
      node = edge.parent;
      node.lastSearch = search;
      visited?.push(node);
    }
    return route;
  }
}
