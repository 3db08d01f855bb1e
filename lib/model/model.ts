import { demandClass } from '../core/arguments.js';
import { unmask } from '../core/mask.js';
import { dataProperty } from '../core/objects.js';
import type { AnyClass, Key } from '../core/protocol.js';
import { classContext } from '../decorators/dialects.js';
import { compactly } from '../storage/compact.js';
import { initialize } from './assign.js';
import { check, hiddenNames } from './check.js';
import { building, claimUnchecked, markFinished } from './construction.js';
import { INSPECT, inspect } from './inspect.js';
import { toObject } from './to-object.js';

/** A model class with the same name as the given one. It is checked once it has been constructed. */
export function model<Class extends AnyClass>(type: Class, context?: ClassDecoratorContext): Class;
export function model(...args: [AnyClass, ...unknown[]]): AnyClass {
  classContext('@model', args);
  const [type] = args;
  demandClass('model()', type);

  class Model extends (type as new (...args: unknown[]) => object) {
    constructor(...given: unknown[]) {
      const outermost = !building.includes(new.target.prototype);
      const checks = new.target === Model && !claimUnchecked(Model);
      building.push(new.target.prototype);
      try {
        super(...given);
        adoptClassFields(this);
      } finally {
        building.pop();
      }
      if (outermost || new.target === Model) markFinished(this);
      if (checks) compactly(this, () => check(this));
    }
  }

  for (const key of ['name', 'length'] as const) {
    Object.defineProperty(Model, key, { value: type[key] });
  }
  addMethod(Model.prototype, 'toJSON', toJSON);
  addMethod(Model.prototype, INSPECT, inspect);
  return Model;
}

/** Passes each own property that hides a descriptor through that descriptor. */
function adoptClassFields(self: object): void {
  const hidden = hiddenNames(self).map(name => [name, Reflect.get(self, name)] as const);
  if (hidden.length === 0) return;
  for (const [name] of hidden) unmask(self, name);
  initialize(self, Object.fromEntries(hidden.filter(([, value]) => value !== undefined)));
}

function addMethod(prototype: object, name: Key, method: unknown): void {
  if (!(name in prototype)) Object.defineProperty(prototype, name, dataProperty(method, false));
}

function toJSON(this: object): object {
  return toObject(this);
}
