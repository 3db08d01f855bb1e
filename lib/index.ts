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
