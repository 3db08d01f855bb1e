import { derive, type Property } from '../../core/descriptors/property.js';
import type { Site } from '../../core/descriptors/protocol.js';
import { assertSite } from '../../core/descriptors/site.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import { writeInitial } from '../../core/state/initial-write.js';
import { getOrCreate } from '../../core/support/objects.js';
import { heldBy, type PlanEntry } from '../plan/plan-entry.js';
import { type Plan, planOf } from '../plan/plan.js';
import { dryRun } from '../plan/setter-forms.js';
import { type Identity, textOf } from '../transfer/matching.js';
import { savedValue } from '../transfer/snapshot.js';

/**
 * A layer that marks the field by which a deep update matches a model with its data. It checks nothing.
 *
 * @example
 * ```ts
 * class Task {
 *   @field(identifier) accessor id = 1;
 *   @field() accessor hours = 0;
 * }
 * class Project { @field(listOf(nested(Task))) accessor tasks = [new Task()]; }
 * const project = new Project();
 * const [task] = project.tasks;
 * assign(project, { tasks: [{ id: 2 }, { id: 1, hours: 8 }] }, { deep: true });
 * console.log(project.tasks[1] === task); // logs true
 * ```
 */
export function identifier<T, Self>(base: Property<T, Self>, site: Site): Property<T, Self> {
  assertSite('identifier', site);
  return derive(base, {}, { identity });
}

const identity: Identity = {
  of: model => idText(identifiersOf(model).map(entry => savedValue(entry, heldBy(model, entry)))),
  find(example, data, lookUp) {
    const entries = identifiersOf(example);
    const keys = entries.map(({ key, name }) => (Object.hasOwn(data, key) ? key : name));
    const given = keys.map(key => (Object.hasOwn(data, key) ? data[key] : undefined));
    if (given.every(value => value === undefined)) return lookUp();
    const id = idText(given);
    const found = id === UNREADABLE ? undefined : lookUp(id);
    if (found) return found;

    // The data may have another form than the saved one, such as "7" for a number that is converted.
    const converted = idText(entries.map((entry, i) => asSaved(example, entry, given[i])));
    const model = converted === UNREADABLE || converted === id ? undefined : lookUp(converted);
    // Give the data the model's own values, or a `readonly` identifier would seem to change.
    if (model) entries.forEach((entry, i) => (data[keys[i]!] = heldBy(model, entry)));
    return model;
  },
};

/** The text of an identifier that JSON cannot hold. It matches no model. */
const UNREADABLE = '?';

const identifiersByPlan = new WeakMap<Plan, PlanEntry[]>();

/** Several fields with the layer make one identifier together. */
function identifiersOf(model: object): PlanEntry[] {
  const plan = planOf(model);
  return getOrCreate(identifiersByPlan, plan, () =>
    plan.entries.filter(({ attribute }) => attribute.traits.identity),
  );
}

function idText(values: readonly unknown[]): string {
  return values.every(value => value === undefined || value === null)
    ? ''
    : (textOf(values) ?? UNREADABLE);
}

/** What would be saved if `value` were written. A value that the layers refuse is returned as it is. */
function asSaved(example: object, entry: PlanEntry, value: unknown): unknown {
  let saved = value;
  const convert = (): void => {
    saved = savedValue(entry, dryRun(entry.attribute.layered.set, example, value));
  };
  peek(() => writeInitial(convert, example, entry.name, value), example);
  return saved;
}
