import { hasDerivation } from '../../core/derived/derivation.js';
import type { Traits } from '../../core/descriptors/traits.js';
import type { FieldStorage } from '../../core/fields/field-storage.js';
import { startTracking } from '../../core/reactivity/consumer.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { context, untrack } from '../../core/state/context.js';
import type { Key } from '../../core/support/keys.js';
import { getOrCreate } from '../../core/support/objects.js';
import { heldBy, type PlanEntry } from '../plan/plan-entry.js';
import { type Plan, planOfAny } from '../plan/plan.js';
import { isBranch } from '../plan/traits.js';
import { type Edge, GraphNode, type NodeGraph, nodesByValue, type Visit } from './graph-node.js';
import { type ChangedNode, type DeepListener, PendingDeepChange } from './pending-deep-change.js';
import { branchValue } from './walk.js';

/** A field that deep listeners hear. */
interface HeardField {
  readonly entry: PlanEntry;
  /** Its traits, if it may hold a model or a live collection. */
  readonly branchTraits: Traits | undefined;
}

interface HeardFields {
  readonly all: readonly HeardField[];
  /** Each field's index in `all`, by its storage and by its name. */
  readonly indexes: ReadonlyMap<unknown, number>;
}

const heardByPlan = new WeakMap<Plan, HeardFields>();

/** A model under a deep listener. */
export class ModelNode extends GraphNode implements ChangedNode {
  readonly listener: DeepListener;
  readonly pending: (PendingDeepChange | undefined)[] = [];
  rounds = 0;
  countedIn = 0;
  readonly #fields: HeardFields;
  /** Each field's value, which is the `oldValue` of its next change. */
  readonly #values: unknown[] = [];
  #lastName: Key = '';

  constructor(graph: NodeGraph, model: object, listener: DeepListener) {
    super(graph, model);
    this.listener = listener;
    const { all } = (this.#fields = heardFieldsOf(model));
    for (let i = 0; i < all.length; i++) this.#values.push(valueOf(model, all[i]!));
  }

  attributeToBlame(): readonly [object, Key] {
    return [this.value, this.#lastName];
  }

  forEachChild(visit: Visit): void {
    for (let i = 0; i < this.#values.length; i++) this.#visitField(visit, i, this.#values[i]);
  }

  segmentOf({ value }: GraphNode, edge: Edge): PropertyKey {
    // It is out of date only if two fields held the child, and one of them no longer does.
    if (edge.layout !== this.layout) {
      this.forEachChild((_, child, name) => child === value && (edge.segment = name));
      edge.layout = this.layout;
    }
    return edge.segment;
  }

  collectionChanged({ segment }: Edge): void {
    this.#changeOf(this.#fields.indexes.get(segment)!).type = 'set';
  }

  /** See `SlotHooks.afterTrackedChange`. A rollback comes through here too, and so cancels the change. */
  fieldChanged(field: FieldStorage, isNotify: boolean | undefined): void {
    const index = this.#fields.indexes.get(field);
    if (index === undefined) return;
    const type = isNotify || field.isStored(this.value) ? 'set' : 'delete';
    const change = this.#changeOf(index);
    // This read may store a default, and so come through here again. `before` must be taken after it.
    const value = valueOf(this.value, this.#fields.all[index]!);
    const before = this.#values[index];
    change.value = this.#values[index] = value;
    change.type = type;
    change.isForced ||= !!isNotify;
    if (value === before) return;
    this.#visitField(this.graph.unlink, index, before);
    this.#visitField(this.graph.link, index, value);
  }

  #visitField(visit: Visit, index: number, held: unknown): void {
    const { entry, branchTraits } = this.#fields.all[index]!;
    const value = branchTraits && branchValue(held, branchTraits);
    if (value) visit(this, value, entry.name);
  }

  /** The field's change in the open batch, into which further ones merge. It is queued if there is none yet. */
  #changeOf(index: number): PendingDeepChange {
    const last = this.pending[index];
    if (last?.batch === context.batch) return last;
    this.#lastName = this.#fields.all[index]!.entry.name;
    return new PendingDeepChange(this, index, this.#lastName, this.#values[index]);
  }
}

/** The saved fields of `model`. From now on, each of them reports its changes. */
export function heardFieldsOf(model: object): HeardFields {
  const plan = planOfAny(model);
  return getOrCreate(heardByPlan, plan, () => {
    const entries = plan.saved.filter(({ field, attribute }) => field && !hasDerivation(attribute));
    for (const { field } of entries) reportChanges(field!);
    return {
      all: entries.map(entry => {
        const { traits } = entry.attribute;
        return { entry, branchTraits: isBranch(traits) ? traits : undefined };
      }),
      indexes: new Map(
        entries.flatMap(({ field, name }, i): [unknown, number][] => [
          [field, i],
          [name, i],
        ]),
      ),
    };
  });
}

function reportChanges(field: FieldStorage): void {
  const report = (first: GraphNode, isNotify: boolean | undefined): void => {
    for (let node: GraphNode | undefined = first; node; node = node.nextOfValue)
      (node as ModelNode).fieldChanged(field, isNotify);
  };
  startTracking(field.source);
  field.afterTrackedChange ??= (self, isNotify) => {
    const first = nodesByValue.get(self);
    if (first) untrack(report, first, isNotify);
  };
}

function valueOf(model: object, { entry, branchTraits }: HeardField): unknown {
  return branchTraits ? heldBy(model, entry) : peek(entry.get, model);
}
