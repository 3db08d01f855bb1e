// Each realm, such as an iframe or the sandbox in which Jest runs tests, has built-in classes of its own. So
// `instanceof Date` is false for a date from another one.

import { chainOf, isObject, ownMember } from './objects.js';

type Class<Instance> = abstract new (...args: never) => Instance;

/** `value instanceof type`. If `type` is built in, the class of the same name in any realm counts too. */
export function isInstance<Instance>(value: unknown, type: Class<Instance>): value is Instance {
  return (
    value instanceof type ||
    (isObject(value) && !(value instanceof Object) && hasTwinOf(value, type))
  );
}

function hasTwinOf(value: object, type: Class<unknown>): boolean {
  return chainOf(value).some(link => {
    const twin: unknown = ownMember(link, 'constructor')?.own.value;
    return (
      typeof twin === 'function' && twin.name === type.name && isBuiltIn(twin) && isBuiltIn(type)
    );
  });
}

function isBuiltIn(type: object): boolean {
  return /\[native code]\s*}\s*$/.test(Function.prototype.toString.call(type));
}
