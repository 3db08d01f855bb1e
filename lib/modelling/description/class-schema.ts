// The JSON Schema of the objects of one class.

import { allAttributes } from '../../core/descriptors/listing.js';
import { findAttribute } from '../../core/descriptors/lookup.js';
import { firstProvider } from '../../core/fields/default-provider.js';
import { toJSON } from '../models/model.js';
import { hasStoredValue, isMissing } from '../plan/object-issues.js';
import { type Plan, planOf } from '../plan/plan.js';
import { destinationOf } from '../transfer/destination.js';
import { isOwnData } from '../transfer/snapshot.js';
import { allOf, constants, type JsonSchema } from './dialect.js';
import { isSavedAsStored, valueSchema, type Writer } from './value-schema.js';

/** The key and tag by which a `nested` layer has chosen the class. */
export interface Tagged {
  readonly key: string;
  readonly tag: string;
}

interface Members {
  readonly properties: Map<string, JsonSchema>;
  readonly required: Set<string>;
}

/** `instance` is a new instance. With `isClosed`, the schema refuses unknown keys. */
export function classSchema(
  writer: Writer,
  instance: object,
  isClosed: boolean,
  tagged?: Tagged,
): JsonSchema {
  const plan = planOf(instance).assertOneCopy();
  const isInput = writer.io === 'input';
  const ownToJson: unknown = Reflect.get(instance, 'toJSON');
  if (!isInput && typeof ownToJson === 'function' && ownToJson !== toJSON) return {};

  const { properties, required } = isInput
    ? inputMembers(writer, instance, plan)
    : outputMembers(writer, instance, plan);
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

function inputMembers(writer: Writer, instance: object, plan: Plan): Members {
  const members: Members = { properties: new Map(), required: new Set() };
  const attributeNames = allAttributes(instance).map(({ name }) => name);
  for (const name of new Set([...attributeNames, ...Object.getOwnPropertyNames(instance)])) {
    const entry = plan.byKey.get(name);
    const key = entry?.key ?? name;
    // For a key that cannot be written, `destinationOf` gives the reason as a string.
    const isWritable = typeof destinationOf(instance, name) !== 'string';
    // A stored attribute with no setter may still be given, if its value is unchanged.
    if (typeof key !== 'string' || !(isWritable || entry?.storage)) continue;
    const attribute = findAttribute(instance, name);
    members.properties.set(key, attribute ? valueSchema(writer, attribute.layered) : {});
    if (entry && isMissing(instance, entry)) members.required.add(key);
  }
  return members;
}

function outputMembers(writer: Writer, instance: object, plan: Plan): Members {
  const members: Members = { properties: new Map(), required: new Set() };
  for (const entry of plan.saved) {
    const { key, attribute } = entry;
    const { layered, traits } = attribute;
    if (typeof key !== 'string') continue;
    // A default or initializer skips the layers that `extend` adds later. So if the field has one, only the
    // layers of its own declaration are sure to have been passed.
    const site = (firstProvider(traits.defaultProvider, instance) ?? traits.defaultProvider)?.site;
    const passed = hasStoredValue(instance, entry) ? site?.declaredProperty : undefined;
    members.properties.set(key, valueSchema(writer, layered, passed));
    // `saveAs` or a getter may give `undefined`, which is left out.
    if (isSavedAsStored(layered) && isMissing(instance, entry)) members.required.add(key);
  }
  for (const key of Object.keys(instance))
    if (isOwnData(instance, plan, key)) members.properties.set(key, {});
  return members;
}
