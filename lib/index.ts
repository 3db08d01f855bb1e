export { AttributeError, type AttributeErrorCode } from './core/attribute-error.js';
export { type Configuration, configure } from './core/codegen.js';
export { define, type Descriptors } from './core/define.js';
export { del } from './core/del.js';
export { compose } from './core/layers.js';
export { descriptorOf } from './core/lookup.js';
export { type Property, property, type PropertyParts } from './core/property.js';
export type { Descriptor, Layer, Site } from './core/protocol.js';
export { type Issue, ValidationError } from './core/validation-error.js';

export { attribute } from './decorators/attribute.js';
export type { AttributeDecorator } from './decorators/dialects.js';
export type { GetterDecorator } from './decorators/getter.js';

export { extend } from './inheritance/extend.js';
export { extended } from './inheritance/extended.js';
export { type Fallback, fallback } from './inheritance/fallback.js';
export { help } from './inheritance/help.js';
export { inheritAccessors } from './inheritance/inherit-accessors.js';
export {
  type AttributeInfo,
  attributesOf,
  isOverridden,
  propertyOf,
} from './inheritance/reflection.js';

export { readonly, required, writeOnly } from './layers/access.js';
export { convert } from './layers/convert.js';
export type { StandardSchema } from './layers/schema.js';
export { typed } from './layers/typed.js';
export { validate } from './layers/validate.js';

export { batch } from './change/batch.js';
export type { Change, ChangeType } from './change/change.js';
export type { Stop } from './change/stop.js';

export { link, type LinkOptions } from './observers/link.js';
export { notify } from './observers/notify.js';
export { observable } from './observers/observable.js';
export { type ChangeOf, observe } from './observers/observe.js';
export type { ObserveOptions } from './observers/options.js';

export { type Field, field } from './storage/field.js';
export type { FieldOptions } from './storage/start.js';

export { cached, type CachedOptions } from './derived/cached.js';
export { computed, type ComputedOptions } from './derived/computed.js';
export { effect, type EffectOptions, untracked } from './derived/effect.js';
export { masking } from './derived/masking.js';

export { abstractAttribute, type AbstractOptions } from './model/abstract.js';
export { assign } from './model/assign.js';
export { check } from './model/check.js';
export { concrete } from './model/contracts.js';
export { create } from './model/create.js';
export type { Input, LoadOptions, Values } from './model/input.js';
export { invariant } from './model/invariant.js';
export { model } from './model/model.js';
export { readonlyView } from './model/readonly-view.js';
export { replace } from './model/replace.js';
export { type Json, serialize } from './model/serialize.js';
export { type Snapshot, toObject } from './model/to-object.js';

export { isoDate } from './data/iso-date.js';
export { issuesOf } from './data/issues-of.js';
export { nested } from './data/nested.js';
export { oneOf } from './data/one-of.js';
export { nullable, optional } from './data/optional.js';
export { restore } from './data/restore.js';
export { alias, saveAs, transient } from './data/saving.js';
export { type ModelSchema, schemaOf } from './data/schema-of.js';

export { listOf, mapOf, setOf } from './collections/layers.js';
