import { context } from '../../core/state/context.js';
import { type LiveCollection, liveOf } from '../collections/live-collection.js';
import { isBranch } from '../plan/traits.js';
import { type Child, GraphNode, nodesByValue } from './graph.js';
import { branchValue } from './walk.js';

/** After items have moved, this many are searched for one by one. Then it pays to renew the indexes of all. */
const MAX_SEARCHES = 16;

/** A live collection under a deep listener. */
export class CollectionNode extends GraphNode {
  readonly #live = liveOf(this.value)!;
  #searches = 0;

  children(): Child[] {
    const { items, keys } = this.#live.content();
    return this.#childrenAmong(items, i => keys?.[i] ?? i);
  }

  segmentOf(child: GraphNode): PropertyKey {
    const edge = child.parents.get(this)!;
    if (edge.layout === this.layout) return edge.segment;
    const { items, keys } = this.#live.content();
    const index = this.#searches++ < MAX_SEARCHES ? items.indexOf(child.value) : -1;
    const found: Child[] = index < 0 ? this.children() : [[keys?.[index] ?? index, child.value]];
    for (const [segment, value] of found) {
      const renewed = this.graph.nodeOf(value)!.parents.get(this)!;
      renewed.segment = segment;
      renewed.layout = this.layout;
    }
    return edge.segment;
  }

  /** A change of an inner collection is one of the attribute, as any other change in place is. */
  collectionChanged(): void {
    for (const parent of this.parents.keys()) parent.collectionChanged(this);
  }

  /** See `collectionHooks.exchanged`. */
  exchanged(at: unknown, removed: readonly unknown[], added: readonly unknown[]): void {
    const { view } = this.#live;
    let segmentAt: (index: number) => PropertyKey = () => at as string;
    let haveMoved = false;
    if (Array.isArray(view)) {
      const end = (at as number) + added.length;
      segmentAt = i => (at as number) + i;
      haveMoved = removed.length !== added.length && end < this.#live.content().items.length;
    } else if (view instanceof Set) {
      // A new item is the last one. But a rollback, which is not recorded, goes on to put it in its old place.
      segmentAt = () => view.size - 1;
      haveMoved = removed.length > 0 || !context.isRecording;
    }
    this.collectionChanged();
    this.graph.unlink(this, this.#childrenAmong(removed, segmentAt));
    this.graph.link(this, this.#childrenAmong(added, segmentAt));
    if (!haveMoved) return;
    this.layout++;
    this.#searches = 0;
  }

  #childrenAmong(items: readonly unknown[], segmentAt: (index: number) => PropertyKey): Child[] {
    const { traits } = this.#live.declaration.items;
    const children: Child[] = [];
    if (!isBranch(traits)) return children;
    items.forEach((item, i) => {
      const value = branchValue(item, traits);
      if (value) children.push([segmentAt(i), value]);
    });
    return children;
  }
}

/** For `collectionHooks.exchanged`. */
export function itemsExchanged(
  { view }: LiveCollection,
  at: unknown,
  removed: readonly unknown[],
  added: readonly unknown[],
): void {
  for (const node of nodesByValue.get(view) ?? [])
    (node as CollectionNode).exchanged(at, removed, added);
}
