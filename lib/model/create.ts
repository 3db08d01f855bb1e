import { demandClass } from '../core/arguments.js';
import { compactly } from '../storage/compact.js';
import { demandValues, initialize, type Unchecked, type Values } from './assign.js';
import { check } from './check.js';
import { constructUnchecked } from './construction.js';

/** Constructs with no arguments, gives `values` as initial values as `assign` would, then checks. */
export function create<Self extends object, Input extends object = never>(
  type: new () => Self,
  values: NoInfer<Values<Self>> | Unchecked<Input> = {},
): Self {
  demandClass('create()', type);
  demandValues('create()', values);
  const object = constructUnchecked(type);
  compactly(object, () => {
    initialize(object, values);
    check(object);
  });
  return object;
}
