import { context } from '../../core/state/context.js';
import { type LiveCollection, liveOf } from '../collections/live-collection.js';
import { isBranch } from '../plan/traits.js';
import { type Edge, GraphNode, nodesByValue, type Visit } from './graph-node.js';
import { branchValue } from './walk.js';

/** After items have moved, this many are searched for one by one. Then it pays to renew the indexes of all. */
const MAX_SEARCHES = 16;

/** A live collection under a deep listener. */
export class CollectionNode extends GraphNode {
  readonly #live = liveOf(this.value)!;
  readonly #traits = this.#live.declaration.items.traits;
  readonly #hasChildren = isBranch(this.#traits);
  #searches = 0;

  forEachChild(visit: Visit): void {
    if (!this.#hasChildren) return;
    const { items, keys } = this.#live.content();
    items.forEach((item, i) => this.#visitItem(visit, item, keys?.[i] ?? i));
  }

  segmentOf(child: GraphNode, edge: Edge): PropertyKey {
    if (edge.layout === this.layout) return edge.segment;
    const renew: Visit = (_, value, segment) => {
      const stale = this.graph.nodeOf(value)!.edgeFrom(this)!;
      stale.segment = segment;
      stale.layout = this.layout;
    };
    const { items, keys } = this.#live.content();
    const index = this.#searches++ < MAX_SEARCHES ? items.indexOf(child.value) : -1;
    if (index < 0) this.forEachChild(renew);
    else renew(this, child.value, keys?.[index] ?? index);
    return edge.segment;
  }

  /** A change of an inner collection is one of the attribute, as any other change in place is. */
  collectionChanged(): void {
    this.edge?.parent.collectionChanged(this.edge);
    this.otherEdges?.forEach(edge => edge.parent.collectionChanged(edge));
  }

  /** See `collectionHooks.exchanged`. */
  exchanged(at: unknown, removed: readonly unknown[], added: readonly unknown[]): void {
    this.collectionChanged();
    if (!this.#hasChildren) return;
    const { graph, value: view } = this;
    const isArray = Array.isArray(view);
    const isSet = !isArray && view instanceof Set;
    for (let i = 0; i < removed.length; i++) this.#visitItem(graph.unlink, removed[i], 0);
    for (let i = 0; i < added.length; i++) {
      const segment = isArray ? (at as number) + i : isSet ? view.size - 1 : (at as string);
      this.#visitItem(graph.link, added[i], segment);
    }
    // `!isRecording` means a rollback, which adds an item at the end of a Set and then moves it to its old place.
    const haveMoved = isArray
      ? removed.length !== added.length &&
        (at as number) + added.length < this.#live.content().items.length
      : isSet && (removed.length > 0 || !context.isRecording);
    if (!haveMoved) return;
    this.layout++;
    this.#searches = 0;
  }

  #visitItem(visit: Visit, item: unknown, segment: PropertyKey): void {
    const value = branchValue(item, this.#traits);
    if (value) visit(this, value, segment);
  }
}

/** For `collectionHooks.exchanged`. */
export function itemsExchanged(
  { view }: LiveCollection,
  at: unknown,
  removed: readonly unknown[],
  added: readonly unknown[],
): void {
  for (let node = nodesByValue.get(view); node; node = node.nextOfValue)
    (node as CollectionNode).exchanged(at, removed, added);
}
