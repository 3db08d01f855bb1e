// Gathers what is wrong with nested data. Each level keeps those beneath it as they are, and paths
// are built once, at the top.

import { AttributeError } from '../../core/errors/attribute-error.js';
import { findAttribute } from '../../core/descriptors/lookup.js';
import { now } from '../../core/state/context.js';
import { isOverflow } from '../../core/support/objects.js';
import type { Key, Site } from '../../core/descriptors/protocol.js';
import {
  type Fault,
  invalid,
  refusals,
  ValidationError,
} from '../../core/errors/validation-error.js';
import { label } from '../../core/support/wording.js';
import { isSecret } from '../../core/fields/refusal.js';

export const MOST_DEPTH = 500;
const MOST_NESTED_ISSUES = 1000;
/** From this depth on, a stack overflow is put down to the data. */
const SUSPECT_DEPTH = 50;

export const TOO_DEEP = 'is nested more than 500 deep, or contains itself';

/** Stands for the faults inside one value. */
interface Nest extends Fault {
  readonly inner: readonly Fault[];
}

/** Refuses to go one level further into data that is too deep already. */
export function demandShallow(subject: object, attribute?: Key): void {
  if (now.depth >= MOST_DEPTH) throw invalid(subject, [{ attribute, message: TOO_DEEP }]);
}

/** Whether to look no further. Data that contains itself twice would otherwise never end. */
export function isHopeless(faults: readonly Fault[]): boolean {
  return faults.at(-1)?.message === TOO_DEEP;
}

/** One fault for all that is wrong inside the value at `step`: a name, a key or an index. */
export function nest(step: PropertyKey, inner: readonly Fault[]): Fault {
  const last = inner.at(-1)!;
  const unset = inner.every(fault => fault.unset === last.unset) ? last.unset : undefined;
  const found: Nest = { attribute: step as Key, message: last.message, unset, inner, expand };
  return found;
}

/** `nest` for an attribute. The faults inside a secret one might quote it, as might their paths. */
function inside(name: Key, inner: readonly Fault[], secret: boolean | undefined): Fault {
  if (!secret) return nest(name, inner);
  return { attribute: name, message: isHopeless(inner) ? TOO_DEEP : 'is not valid' };
}

/** The error for faults inside the value of an attribute. */
export function refusalInside(self: object, site: Site, inner: readonly Fault[]): ValidationError {
  return invalid(self, [inside(site.name, inner, isSecret(self, site))]);
}

/** The faults of `self` that a write of `name` threw. Any other error is thrown again. */
export function faultsIn(error: unknown, self: object, name: Key): readonly Fault[] {
  if (error instanceof AttributeError) {
    const message = error.message.replace(`${label(self, name)} `, '');
    const unset = error.code === 'unset' ? error.attribute : undefined;
    return [{ attribute: name, message, sentence: error.message, unset }];
  }
  // To read a ValidationError's message here would build its paths again at each level.
  if (!(error instanceof ValidationError)) {
    if (now.depth <= SUSPECT_DEPTH || !isOverflow(error)) throw error;
    return [{ attribute: name, message: TOO_DEEP }];
  }
  const { subject = self, faults = error.issues } = refusals.get(error) ?? {};
  if (faults.length === 0) throw error;
  return subject === self
    ? faults
    : [inside(name, faults, findAttribute(self, name)?.traits.secret)];
}

/** The same, as seen from the value that was written. */
export function faultsOfValue(error: unknown, self: object, name: Key): Fault[] {
  return faultsIn(error, self, name).map(fault =>
    fault.attribute === name ? { ...fault, attribute: undefined } : fault,
  );
}

function expand(this: Nest, byKey = false): Fault[] {
  const stepOf = ({ attribute, key }: Fault): Key | undefined =>
    byKey ? (key ?? attribute) : attribute;
  const attribute = stepOf(this);
  const found: Fault[] = [];
  const steps: PropertyKey[] = [];
  let count = 0;
  const visit = (fault: Fault): void => {
    const step = stepOf(fault);
    if (step !== undefined) steps.push(step);
    if ('inner' in fault) (fault as Nest).inner.forEach(visit);
    else if (++count <= MOST_NESTED_ISSUES) {
      const path = steps.concat(fault.path ?? []);
      found.push({
        attribute,
        message: (fault.expand?.()[0] ?? fault).message,
        got: fault.got,
        ...(path.length > 0 && { path }),
      });
    }
    if (step !== undefined) steps.pop();
  };
  this.inner.forEach(visit);
  if (count > MOST_NESTED_ISSUES) {
    found[MOST_NESTED_ISSUES - 1] = {
      attribute,
      message: `has ${count - MOST_NESTED_ISSUES + 1} more issues`,
    };
  }
  return found;
}
