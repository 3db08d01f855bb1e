// Each deep listener keeps a graph of its tree. A model has no pointer to its owner, so the graph supplies the
// way up. So a change finds its path in a time that depends only on its depth.
//
//   node of project <--'todo'-- node of the list <--0-- node of a task
//                                                <--1-- node of a task

/** Says that one parent holds one child. */
export interface Edge {
  readonly parent: GraphNode;
  /** In how many places it does. */
  count: number;
  /** One of those places: a name, an index or a key. */
  segment: PropertyKey;
  /** `segment` is known to be right while this equals the parent's `layout`. */
  layout: number;
}

/** As an edge's `layout`: its segment must be looked up. */
export const STALE = -1;

export type Visit = (parent: GraphNode, value: object, segment: PropertyKey) => void;

/** What a node needs of `Graph`, which implements and documents it. */
export interface NodeGraph {
  readonly link: Visit;
  readonly unlink: (parent: GraphNode, value: object) => void;
  nodeOf(value: object): GraphNode | undefined;
  pathTo(node: GraphNode): PropertyKey[] | undefined;
  sweep(): void;
}

/** Each model and live collection under a deep listener, with the first of its nodes. `nextOfValue` leads to the rest. */
export const nodesByValue = new WeakMap<object, GraphNode>();

/** A model or a live collection, in one graph. */
export abstract class GraphNode {
  readonly graph: NodeGraph;
  readonly value: object;
  /** The node of the same value in the next listener's graph. */
  nextOfValue: GraphNode | undefined = undefined;
  /** The edge from its first parent. Most nodes have no other, and so need no Map. */
  edge: Edge | undefined = undefined;
  otherEdges: Map<GraphNode, Edge> | undefined = undefined;
  /** Incremented when its children may have moved to other indexes. */
  layout = 0;
  /** The number of the last search that has come by. */
  lastSearch = 0;

  constructor(graph: NodeGraph, value: object) {
    this.graph = graph;
    this.value = value;
  }

  /** Calls `visit` for each place in which it holds a model or a live collection. */
  abstract forEachChild(visit: Visit): void;

  /** Where it holds `child` now. `edge` is the one between the two. */
  abstract segmentOf(child: GraphNode, edge: Edge): PropertyKey;

  /** Called when the collection at the other end of `edge` is changing in place. */
  abstract collectionChanged(edge: Edge): void;

  edgeFrom(parent: GraphNode): Edge | undefined {
    return this.edge?.parent === parent ? this.edge : this.otherEdges?.get(parent);
  }

  addEdge(parent: GraphNode): Edge {
    const edge: Edge = { parent, count: 0, segment: 0, layout: STALE };
    if (this.edge) (this.otherEdges ??= new Map()).set(parent, edge);
    else this.edge = edge;
    return edge;
  }

  removeEdge(edge: Edge): void {
    // If the first edge goes, the oldest of the others takes its place.
    if (edge === this.edge) this.edge = this.otherEdges?.values().next().value;
    this.otherEdges?.delete(edge.parent);
    if (this.edge) this.otherEdges?.delete(this.edge.parent);
  }
}
