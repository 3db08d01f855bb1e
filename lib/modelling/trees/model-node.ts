import { hasDerivation } from '../../core/derived/derivation.js';
import type { FieldStorage } from '../../core/fields/field-storage.js';
import { startTracking } from '../../core/reactivity/consumer.js';
import type { JobOwner } from '../../core/reactivity/delivery.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { context, untrack } from '../../core/state/context.js';
import type { Key } from '../../core/support/keys.js';
import { getOrCreate } from '../../core/support/objects.js';
import { heldBy, type PlanEntry } from '../plan/plan-entry.js';
import { type Plan, planOfAny } from '../plan/plan.js';
import { isBranch } from '../plan/traits.js';
import { type Child, type Graph, GraphNode, nodesByValue } from './graph.js';
import { type DeepListener, PendingDeepChange } from './pending-deep-change.js';
import { branchValue } from './walk.js';

/** The fields of one class that deep listeners hear. */
interface HeardFields {
  readonly entries: readonly PlanEntry[];
  readonly indexes: ReadonlyMap<FieldStorage, number>;
}

const heardByPlan = new WeakMap<Plan, HeardFields>();

/** A model under a deep listener. */
export class ModelNode extends GraphNode implements JobOwner {
  /** These two belong to `JobOwner`. */
  rounds = 0;
  countedIn = 0;
  readonly #listener: DeepListener;
  readonly #fields: HeardFields;
  // The next three go by the indexes of `#fields.entries`.
  /** Each field's value, which is the `oldValue` of its next change. */
  readonly #values: unknown[];
  /** The model or live collection that the field holds, if any. */
  readonly #children: (object | undefined)[];
  /** The field's latest change, until that is delivered. */
  #pending: (PendingDeepChange | undefined)[] | undefined = undefined;
  #lastName: Key = '';

  constructor(graph: Graph, model: object, listener: DeepListener) {
    super(graph, model);
    this.#listener = listener;
    this.#fields = heardFieldsOf(model);
    const { entries } = this.#fields;
    this.#values = entries.map(entry => valueOf(model, entry));
    this.#children = entries.map((entry, i) =>
      branchValue(this.#values[i], entry.attribute.traits),
    );
  }

  attributeToBlame(): readonly [object, Key] {
    return [this.value, this.#lastName];
  }

  children(): Child[] {
    const children: Child[] = [];
    this.#children.forEach(
      (value, i) => value && children.push([this.#fields.entries[i]!.name, value]),
    );
    return children;
  }

  segmentOf({ value }: GraphNode): PropertyKey {
    return this.#fields.entries[this.#children.indexOf(value)]!.name;
  }

  collectionChanged({ value }: GraphNode): void {
    this.#changeOf(this.#children.indexOf(value)).type = 'set';
  }

  /** See `SlotHooks.afterTrackedChange`. A rollback comes through here too, and so cancels the change. */
  fieldChanged(field: FieldStorage, isInPlace: boolean | undefined): void {
    const index = this.#fields.indexes.get(field);
    if (index === undefined) return;
    const entry = this.#fields.entries[index]!;
    const type = isInPlace || field.isStored(this.value) ? 'set' : 'delete';
    const change = this.#changeOf(index);
    change.value = this.#values[index] = valueOf(this.value, entry);
    change.type = type;
    change.isForced ||= !!isInPlace;

    const before = this.#children[index];
    const child = (this.#children[index] = branchValue(change.value, entry.attribute.traits));
    if (child === before) return;
    if (before) this.graph.unlink(this, [[entry.name, before]]);
    if (child) this.graph.link(this, [[entry.name, child]]);
  }

  /** The field's change in the open batch, into which further ones merge. It is queued if there is none yet. */
  #changeOf(index: number): PendingDeepChange {
    const pending = (this.#pending ??= []);
    const last = pending[index];
    if (last?.batch === context.batch) return last;
    this.#lastName = this.#fields.entries[index]!.name;
    const forget = (change: PendingDeepChange): void => {
      if (pending[index] === change) pending[index] = undefined;
    };
    return (pending[index] = new PendingDeepChange(
      this,
      this.#lastName,
      this.#values[index],
      this.#listener,
      forget,
    ));
  }
}

/** The saved fields of `model`. From now on, each of them reports its changes. */
export function heardFieldsOf(model: object): HeardFields {
  const plan = planOfAny(model);
  return getOrCreate(heardByPlan, plan, () => {
    const entries = plan.saved.filter(({ field, attribute }) => field && !hasDerivation(attribute));
    for (const { field } of entries) reportChanges(field!);
    return { entries, indexes: new Map(entries.map(({ field }, i) => [field!, i])) };
  });
}

function reportChanges(field: FieldStorage): void {
  startTracking(field.source);
  field.afterTrackedChange ??= (self, isInPlace) => {
    const nodes = nodesByValue.get(self);
    if (nodes)
      untrack(() => nodes.forEach(node => (node as ModelNode).fieldChanged(field, isInPlace)));
  };
}

function valueOf(model: object, entry: PlanEntry): unknown {
  return isBranch(entry.attribute.traits) ? heldBy(model, entry) : peek(entry.get, model);
}
