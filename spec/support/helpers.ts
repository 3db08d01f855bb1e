import { expect } from 'chai';
import { AttributeError, define, observe, validate, ValidationError } from 'descry';

/** A new class with these descriptors. */
export function classWith(descriptors, Base = class {}) {
  class Thing extends Base {}
  define(Thing.prototype, descriptors);
  return Thing;
}

/** An instance of a new class with these descriptors. */
export function thingWith(descriptors) {
  return new (classWith(descriptors))();
}

export const positive = validate(n => n > 0, 'must be positive');

export function thrownBy(fn) {
  try {
    fn();
  } catch (error) {
    return error;
  }
  return expect.fail('nothing was thrown');
}

export function expectCode(fn, code, message = /./) {
  const error = thrownBy(fn);
  expect(error).to.be.instanceOf(AttributeError);
  expect(error.code).to.equal(code);
  expect(error.message).to.match(message);
}

/** Misuse is a plain TypeError, and neither of its two subclasses. */
export function expectMisuse(fn, message) {
  const error = thrownBy(fn);
  expect(error.constructor).to.equal(TypeError);
  expect(error.message).to.match(message);
}

export function issuesThrownBy(fn) {
  const error = thrownBy(fn);
  expect(error).to.be.instanceOf(ValidationError);
  return error.issues;
}

/** A list that receives `[oldValue, value]` for each change. */
export function hear(target, names, options) {
  const heard = [];
  observe(target, names, ({ oldValue, value }) => heard.push([oldValue, value]), options);
  return heard;
}

/** Whether real garbage collection clears `ref`. */
export async function isCollected(ref) {
  for (let attempt = 0; attempt < 5; attempt++) {
    await new Promise(resolve => setTimeout(resolve));
    globalThis.gc();
    if (!ref.deref()) return true;
  }
  return false;
}
