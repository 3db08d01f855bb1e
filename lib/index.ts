// The descriptor toolkit

export { type Configuration, configure } from './core/codegen.js';
export { AttributeError, type AttributeErrorCode } from './core/errors/attribute-error.js';
export { type Issue, ValidationError } from './core/errors/validation-error.js';

export { define, type Descriptors } from './core/descriptors/define.js';
export { del } from './core/descriptors/del.js';
export { compose } from './core/descriptors/layers.js';
export { descriptorOf } from './core/descriptors/lookup.js';
export { type Property, property, type PropertyParts } from './core/descriptors/property.js';
export type {
  CheckingLayer,
  ConvertingLayer,
  Descriptor,
  Layer,
  Site,
} from './core/descriptors/protocol.js';

export { attribute } from './core/decorators/attribute.js';
export type { AttributeDecorator } from './core/decorators/dialects.js';

export { batch } from './core/reactivity/batch.js';
export type { Change, ChangeType } from './core/reactivity/change.js';
export type { Stop } from './core/reactivity/stop.js';

export { readonly, required, writeOnly } from './core/fields/access.js';
export { convert } from './core/fields/convert.js';
export type { FieldOptions } from './core/fields/default-provider.js';
export { type Field, field } from './core/fields/field.js';
export type { StandardSchema } from './core/fields/schema.js';
export { typed } from './core/fields/typed.js';
export { validate } from './core/fields/validate.js';

export { link, type LinkOptions } from './core/observers/link.js';
export { notify } from './core/observers/notify.js';
export { observable } from './core/observers/observable.js';
export { type ChangeOf, observe } from './core/observers/observe.js';
export type { ObserveOptions } from './core/observers/options.js';

export { computed, type ComputedOptions } from './core/derived/computed.js';
export { effect, type EffectOptions, untracked } from './core/derived/effect.js';
export type { GetterDecorator } from './core/derived/getter-decorator.js';

export { extend } from './core/inheritance/extend.js';
export { extended } from './core/inheritance/extended.js';
export { type Fallback, fallback } from './core/inheritance/fallback.js';
export { help } from './core/inheritance/help.js';
export { inheritAccessors } from './core/inheritance/inherit-accessors.js';
export {
  type AttributeInfo,
  attributesOf,
  isOverridden,
  propertyOf,
} from './core/inheritance/reflection.js';

export { cached, type CachedOptions } from './core/caching/cached.js';
export { masking } from './core/caching/masking.js';

// Models

export type { Input, LoadOptions, UpdateOptions, Values } from './modelling/transfer/input.js';
export type { Json } from './modelling/transfer/serializer.js';

export { listOf, mapOf, setOf } from './modelling/collections/layers.js';

export { observeDeep, type ObserveDeepOptions } from './modelling/trees/observe-deep.js';
export type { DeepChange } from './modelling/trees/pending-deep-change.js';
export { transaction } from './modelling/trees/transaction.js';

export { abstractAttribute, type AbstractOptions } from './modelling/models/abstract.js';
export { assign } from './modelling/models/assign.js';
export { check, type CheckOptions } from './modelling/models/check.js';
export { concrete } from './modelling/models/concrete.js';
export { invariant, type InvariantOptions } from './modelling/models/invariant.js';
export { model, type ModelOptions } from './modelling/models/model.js';
export { readonlyView } from './modelling/models/readonly-view.js';
export { replace } from './modelling/models/replace.js';
export { type Snapshot, toObject } from './modelling/models/to-object.js';

export { create } from './modelling/data/create.js';
export { identifier } from './modelling/data/identifier.js';
export { isoDate } from './modelling/data/iso-date.js';
export { issuesOf } from './modelling/data/issues-of.js';
export { nested } from './modelling/data/nested.js';
export { oneOf } from './modelling/data/one-of.js';
export { nullable, optional } from './modelling/data/optional.js';
export { restore } from './modelling/data/restore.js';
export { alias, saveAs, transient } from './modelling/data/saving.js';
export { serialize } from './modelling/data/serialize.js';

export { described } from './modelling/description/described.js';
export type { JsonSchema } from './modelling/description/dialect.js';
export { fromText, type TextOptions } from './modelling/description/from-text.js';
export { jsonSchemaOf, type JsonSchemaOptions } from './modelling/description/json-schema.js';
export { type ModelSchema, schemaOf } from './modelling/description/schema-of.js';
