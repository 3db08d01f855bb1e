// The JSON Schema of the objects of one class.

import { allAttributes } from '../../core/descriptors/listing.js';
import { findAttribute } from '../../core/descriptors/lookup.js';
import { firstProvider } from '../../core/fields/default-provider.js';
import { toJSON } from '../models/model.js';
import type { PlanEntry } from '../plan/plan-entry.js';
import { type Plan, planOf } from '../plan/plan.js';
import { destinationOf } from '../transfer/destination.js';
import { isOwnData } from '../transfer/snapshot.js';
import { descriptionOf } from './description.js';
import { allOf, constants, type JsonSchema } from './dialect.js';
import { valueSchema, type Writer } from './value-schema.js';

/** The key and tag by which a `nested` layer has chosen the class. */
export interface Tagged {
  readonly key: string;
  readonly tag: string;
}

interface Members {
  readonly properties: Map<string, JsonSchema>;
  readonly required: Set<string>;
}

/** `example` is a new instance. With `isClosed`, the schema refuses unknown keys. */
export function classSchema(
  writer: Writer,
  example: object,
  isClosed: boolean,
  tagged?: Tagged,
): JsonSchema {
  const plan = planOf(example).assertOneCopy();
  const isInput = writer.io === 'input';
  const ownToJson: unknown = Reflect.get(example, 'toJSON');
  if (!isInput && typeof ownToJson === 'function' && ownToJson !== toJSON) return {};

  const { properties, required } = isInput
    ? inputMembers(writer, example, plan)
    : outputMembers(writer, example, plan);
  if (tagged) {
    const { key, tag } = tagged;
    // The tag "1" may also be given as a number.
    const tags =
      Number.isFinite(Number(tag)) && String(Number(tag)) === tag ? [tag, Number(tag)] : [tag];
    properties.set(key, tagSchema(writer, tags, properties.get(key) ?? {}));
    required.add(key);
  }
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    ...(required.size > 0 && { required: [...required] }),
    ...(isClosed && { additionalProperties: false }),
  };
}

/** `own` is the schema of the class's own member for the tag. The constant replaces its list of values. */
function tagSchema({ dialect }: Writer, tags: (string | number)[], own: JsonSchema): JsonSchema {
  const { enum: _, const: __, type, ...rest } = own;
  const fitting =
    type === 'string' || type === 'number' ? tags.filter(tag => typeof tag === type) : tags;
  return allOf([constants(fitting, dialect), rest], dialect);
}

function inputMembers(writer: Writer, example: object, plan: Plan): Members {
  const members: Members = { properties: new Map(), required: new Set() };
  const attributeNames = allAttributes(example).map(({ name }) => name);
  for (const name of new Set([...attributeNames, ...Object.getOwnPropertyNames(example)])) {
    const entry = plan.byKey.get(name);
    const key = entry?.key ?? name;
    const isWritable = typeof destinationOf(example, name) !== 'string';
    // A stored attribute with no setter accepts the value that it has.
    if (typeof key !== 'string' || !(isWritable || entry?.storage)) continue;
    const attribute = findAttribute(example, name);
    members.properties.set(key, attribute ? valueSchema(writer, attribute.layered) : {});
    if (entry && mustBeGiven(example, entry)) members.required.add(key);
  }
  return members;
}

function outputMembers(writer: Writer, example: object, plan: Plan): Members {
  const members: Members = { properties: new Map(), required: new Set() };
  for (const entry of plan.saved) {
    const { key, attribute } = entry;
    const { layered, traits } = attribute;
    if (typeof key !== 'string') continue;
    // A starting value passes the layers of its own declaration, and not those that are added later.
    const site = (firstProvider(traits.defaultProvider, example) ?? traits.defaultProvider)?.site;
    const trusted = hasStartingValue(example, entry) ? site?.declaredProperty : undefined;
    members.properties.set(key, valueSchema(writer, layered, trusted));
    // `saveAs` or a getter may give `undefined`, which is left out.
    const isAlwaysSaved =
      !traits.saveAs && !descriptionOf(layered).some(({ kind }) => kind === 'getter');
    if (isAlwaysSaved && mustBeGiven(example, entry)) members.required.add(key);
  }
  for (const key of Object.keys(example))
    if (isOwnData(example, plan, key)) members.properties.set(key, {});
  return members;
}

function mustBeGiven(example: object, entry: PlanEntry): boolean {
  return entry.isRequired && !!entry.storage && !hasStartingValue(example, entry);
}

function hasStartingValue(example: object, { storage, field }: PlanEntry): boolean {
  return field?.isStored(example) ? field.read(example) !== undefined : storage!.has(example);
}
