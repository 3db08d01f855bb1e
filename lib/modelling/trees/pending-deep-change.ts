import type { Change } from '../../core/reactivity/change.js';
import { deepQueue, deferError, type Job, type JobOwner } from '../../core/reactivity/delivery.js';
import { context } from '../../core/state/context.js';
import { liveValueOf } from '../../core/state/source.js';
import type { Key } from '../../core/support/keys.js';
import type { GraphNode } from './graph-node.js';

/** What a deep listener is told. `object` and `name` are those of the attribute that has changed. */
export interface DeepChange extends Change {
  readonly type: 'set' | 'delete';
  /** The names, indexes and keys that lead from the observed object to the attribute, as things stand now. */
  readonly path: readonly PropertyKey[];
}

export type DeepListener = (change: DeepChange) => void;

/** What a change needs of the `ModelNode` whose field it is about. */
export interface ChangedNode extends GraphNode, JobOwner {
  readonly listener: DeepListener;
  /** By the index of the field: its latest change, until that is delivered. */
  readonly pending: (PendingDeepChange | undefined)[];
}

/** A change of one field that waits for one deep listener. */
export class PendingDeepChange implements Job {
  readonly owner: ChangedNode;
  readonly batch = context.batch;
  cause: Job | undefined = undefined;
  next: Job | undefined = undefined;
  chainLength = 0;
  type: DeepChange['type'] = 'set';
  value: unknown;
  /** Whether `notify` has announced it, so that it counts even if the value is the same. */
  isForced = false;
  readonly #name: Key;
  readonly #oldValue: unknown;
  /** If the old value is a live collection: its version before the change. A rollback puts that back. */
  readonly #oldVersion: number | undefined;
  readonly #index: number;

  /** Queues the change. */
  constructor(node: ChangedNode, index: number, name: Key, oldValue: unknown) {
    this.owner = node;
    this.#index = index;
    this.#name = name;
    this.#oldValue = this.value = oldValue;
    this.#oldVersion = liveValueOf(oldValue)?.version;
    node.pending[index] = this;
    deepQueue.add(this);
  }

  run(): void {
    const { owner, type, value } = this;
    const name = this.#name;
    const oldValue = this.#oldValue;
    this.drop();
    const hasChanged =
      this.isForced ||
      !Object.is(oldValue, value) ||
      liveValueOf(value)?.version !== this.#oldVersion;
    const path = hasChanged ? owner.graph.pathTo(owner) : undefined;
    if (!path) return;
    path.push(name);
    try {
      owner.listener({ type, object: owner.value, name, oldValue, value, path });
    } catch (error) {
      deferError(error);
    }
  }

  drop(): void {
    const { pending, graph } = this.owner;
    if (pending[this.#index] === this) pending[this.#index] = undefined;
    graph.sweep();
  }
}
