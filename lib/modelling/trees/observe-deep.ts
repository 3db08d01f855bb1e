import { viewTargets } from '../../core/descriptors/views.js';
import { AttributeError } from '../../core/errors/attribute-error.js';
import { Subscription } from '../../core/observers/subscription.js';
import type { Change } from '../../core/reactivity/change.js';
import {
  type AbortSignalLike,
  assertSignal,
  disposable,
  type Stop,
} from '../../core/reactivity/stop.js';
import { getOrCreateSubscribers } from '../../core/reactivity/subscribers.js';
import { untrack } from '../../core/state/context.js';
import {
  assertArgument,
  assertFunction,
  assertObject,
  assertOptions,
} from '../../core/support/arguments.js';
import { isPrototype } from '../../core/support/objects.js';
import { className } from '../../core/support/wording.js';
import { collectionHooks, liveOf } from '../collections/live-collection.js';
import { CollectionNode, itemsExchanged } from './collection-node.js';
import { Graph } from './graph.js';
import { enableLoneWrites } from './lone-writes.js';
import { heardFieldsOf, ModelNode } from './model-node.js';
import type { DeepChange, DeepListener } from './pending-deep-change.js';

/** What `observeDeep` accepts. */
export interface ObserveDeepOptions {
  /** Stops the listener when it aborts. */
  readonly signal?: AbortSignalLike | undefined;
}

/** The name under which an object's deep listeners are kept among its subscribers. */
const DEEP = /* @__PURE__ */ Symbol('deep');

/**
 * Calls `listener` after each change of a field or live collection of `object`, or of a model under it. The
 * fields need not be `observable`. Returns `stop()`.
 *
 * @example
 * ```ts
 * class Task { @field() accessor hours = 0; }
 * class Project { @field(listOf(nested(Task))) accessor tasks = [new Task()]; }
 * const project = new Project();
 * observeDeep(project, ({ path, value }) => console.log(path, value));
 * project.tasks[0]!.hours = 8; // logs [ 'tasks', 0, 'hours' ] 8
 * ```
 */
export function observeDeep(
  object: object,
  listener: (change: DeepChange) => void,
  options: ObserveDeepOptions = {},
): Stop {
  const where = 'observeDeep()';
  assertObject(where, object);
  assertArgument(!isPrototype(object), where, 'an instance, not a prototype', object);
  assertArgument(
    !viewTargets.has(object),
    where,
    'the object itself, not a read-only view',
    object,
  );
  assertFunction(where, listener, 'a function as the listener');
  assertOptions(where, options, { signal: 'object' });
  assertSignal(where, options.signal);
  if (heardFieldsOf(object).all.length === 0) {
    const message = `${className(object)} has no field to hear. Observe the model that holds it, or declare one with field()`;
    throw new AttributeError('not-observable', '*', message.trim());
  }
  if (options.signal?.aborted) return disposable(() => {});
  enableLoneWrites();
  collectionHooks.exchanged = itemsExchanged;
  return untrack(() => new DeepSubscription(object, listener, options)).createStop();
}

class DeepSubscription extends Subscription {
  readonly #graph: Graph;

  constructor(object: object, listener: DeepListener, options: ObserveDeepOptions) {
    super(listener as (change: Change) => void, options);
    const call: DeepListener = change => this.call(change);
    this.#graph = new Graph(object, (graph, value) =>
      liveOf(value) ? new CollectionNode(graph, value) : new ModelNode(graph, value, call),
    );
    this.join(getOrCreateSubscribers(object, DEEP));
  }

  override stop(): void {
    super.stop();
    this.#graph.clear();
  }
}
