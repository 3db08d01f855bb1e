import { derive, type Property } from '../../core/descriptors/property.js';
import type { Site } from '../../core/descriptors/protocol.js';
import { assertSite } from '../../core/descriptors/site.js';
import { peek } from '../../core/reactivity/silent-reads.js';
import type { Key } from '../../core/support/keys.js';
import { getOrCreate, isObject } from '../../core/support/objects.js';
import { heldBy, type PlanEntry } from '../plan/plan-entry.js';
import { type Plan, planOf } from '../plan/plan.js';
import { asConverted } from '../plan/setter-forms.js';
import { type Identity, textOf } from '../transfer/matching.js';
import { toJson } from '../transfer/serializer.js';
import { type Data, savedValue } from '../transfer/snapshot.js';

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
  of: model => idText(identifiersOf(model).map(entry => ownPart(model, entry))),
  matches(model, data, isPartial) {
    const own = identity.of(model);
    return !!find(model, data, isPartial, id => (id === own ? model : undefined));
  },
  take: (example, data, byId) => find(example, data, false, id => byId.get(id)?.pop()),
};

/**
 * The model that `lookUp` finds for the identifier in `data`. With `isPartial`, the fields that the data omits
 * count as those of `example`.
 */
function find(
  example: object,
  data: Data,
  isPartial: boolean,
  lookUp: (id: string | undefined) => object | undefined,
): object | undefined {
  const entries = identifiersOf(example);
  const keyOf = ({ key, name }: PlanEntry): Key => (Object.hasOwn(data, key) ? key : name);
  const idBy = (convert: (entry: PlanEntry, given: unknown) => unknown): string | undefined =>
    idText(
      entries.map(entry => {
        if (Object.hasOwn(data, keyOf(entry))) return convert(entry, data[keyOf(entry)]);
        return isPartial ? ownPart(example, entry) : undefined;
      }),
    );
  const found = lookUp(idBy((_, given) => given));
  if (found) return found;

  // The data may have another form than the saved one, such as "7" for a number that is converted.
  const model = lookUp(idBy((entry, given) => asSaved(example, entry, given)));
  // Give the data the model's own values, or a `readonly` identifier would seem to change.
  if (model) for (const entry of entries) data[keyOf(entry)] = heldBy(model, entry);
  return model;
}

const identifiersByPlan = new WeakMap<Plan, PlanEntry[]>();

/** Several fields with the layer make one identifier together. */
function identifiersOf(model: object): PlanEntry[] {
  const plan = planOf(model);
  return getOrCreate(identifiersByPlan, plan, () =>
    plan.entries.filter(({ attribute }) => attribute.traits.identity),
  );
}

function ownPart(model: object, entry: PlanEntry): unknown {
  return savedValue(entry, heldBy(model, entry));
}

function idText(parts: readonly unknown[]): string | undefined {
  return parts.every(part => part === undefined || part === null)
    ? undefined
    : parts.map(partText).join();
}

/** A number for each object that is an identifier and cannot be saved. Such an object equals only itself. */
const serials = new WeakMap<object, number>();
let lastSerial = 0;

function partText(part: unknown): string {
  if (typeof part === 'string') return JSON.stringify(part);
  try {
    return textOf(toJson(part) ?? null)!;
  } catch {
    return isObject(part)
      ? `#${getOrCreate(serials, part, () => ++lastSerial)}`
      : `(${String(part)})`;
  }
}

/** What would be saved if `value` were written, or `value` itself if `saveAs` cannot take it. */
function asSaved(example: object, entry: PlanEntry, value: unknown): unknown {
  return peek(() => savedValue(entry, asConverted(example, entry, value)), example) ?? value;
}
