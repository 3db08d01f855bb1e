import { demandObject } from '../core/arguments.js';
import { findAttribute, HIDDEN, hides } from '../core/lookup.js';
import { findMember, isObject, ownMember, parentOf } from '../core/objects.js';
import type { Key } from '../core/protocol.js';
import { sourceOf } from '../core/stand-ins.js';
import { invalid, type Issue } from '../core/validation-error.js';
import { className } from '../core/wording.js';
import { unmetContracts } from './contracts.js';
import { collect } from './issues.js';
import { installedNames } from './names.js';
import { brokenRules } from './rules.js';

/**
 * Throws one `ValidationError` that lists every unsupplied abstract attribute, unset required field,
 * broken invariant and hiding own property. Returns the object.
 */
export function check<Self extends object>(object: Self): Self {
  demandObject('check()', object);
  const self = sourceOf(object);
  const issues = unmetContracts([self, ...classOf(self)], className(self) || 'The object');
  const installed = installedNames(self);
  for (const attribute of hiddenNames(self, installed)) issues.push({ attribute, message: HIDDEN });
  for (const name of installed) settle(issues, self, name);
  // A rule over an attribute that is already at fault would only trip over the same fault.
  const faulty = new Set(issues.map(({ attribute }) => attribute));
  issues.push(...brokenRules(self, names => !names.some(name => faulty.has(name))));
  if (issues.length > 0) throw invalid(self, issues);
  return object;
}

/** The own data properties that cut off one of the library's data descriptors. */
export function hiddenNames(self: object, installed = installedNames(self)): Key[] {
  return installed.filter(name => hides(ownMember(self, name)));
}

/** Runs a field's factory and validates its default. */
function settle(issues: Issue[], self: object, name: Key): void {
  const { storage, required } = findAttribute(self, name)?.traits ?? {};
  if (required && storage?.has(self) === false)
    issues.push({ attribute: name, message: 'is required' });
  collect(issues, self, name, () => storage?.settle?.(self, self));
}

/** The class of an instance, whose static contracts bind it too. */
function classOf(self: object): object[] {
  const type: unknown = findMember(parentOf(self), 'constructor')?.own.value;
  return isObject(type) && typeof self !== 'function' ? [type] : [];
}
