// Finds the abstract attributes that have not been supplied as their contracts demand.

import { classContext } from '../../core/decorators/dialects.js';
import { installedNames } from '../../core/descriptors/listing.js';
import { attributeAt, attributesNamed } from '../../core/descriptors/lookup.js';
import { perClass } from '../../core/descriptors/per-class.js';
import type { AnyClass, Key } from '../../core/descriptors/protocol.js';
import { type RawIssue, validationError } from '../../core/errors/validation-error.js';
import { isAbstract, isWritable } from '../../core/inheritance/reflection.js';
import { readSilently } from '../../core/reactivity/silent-reads.js';
import { customised } from '../../core/state/revision.js';
import { assertClass } from '../../core/support/arguments.js';
import {
  findMember,
  getOrCreate,
  isPrototype,
  type Member,
  parentOf,
} from '../../core/support/objects.js';
import { className, shorten } from '../../core/support/wording.js';
import { rawIssuesIn } from '../plan/raw-issues.js';
import type { Contract } from './abstract.js';

const inheritedNames = /* @__PURE__ */ perClass(prototype => abstractNames(prototype));

/** The names that are abstract in `target` or in a base, even if they have been supplied since. */
export function abstractNames(target: object): Key[] {
  const isContract = (name: Key): boolean =>
    attributesNamed(target, name).some(({ traits }) => traits.contract);
  return installedNames(target).filter(isContract);
}

/** Throws if a static or `onClass` abstract attribute is unsupplied. Returns the class. */
export function concrete<Class extends AnyClass>(
  type: Class,
  context?: ClassDecoratorContext,
): Class;
export function concrete(...args: [AnyClass, ...unknown[]]): AnyClass {
  const context = classContext('@concrete', args);
  const [type] = args;
  assertClass('concrete()', type);
  // A standard class decorator runs before the static fields have their values.
  if (context)
    context.addInitializer(function () {
      concrete(this as AnyClass);
    });
  else {
    const lead = `${className(type) || 'The class'} cannot be constructed: it`;
    const rawIssues = unmetContracts([type, type.prototype as object], lead);
    if (rawIssues.length > 0) throw validationError(type, rawIssues);
  }
  return type;
}

/** The faults of each of `subjects`. `lead` begins the sentence that lists what is missing. */
export function unmetContracts(subjects: readonly object[], lead: string): RawIssue[] {
  const rawIssues: RawIssue[] = [];
  const unsupplied = new Map<string, Key[]>();
  for (const self of subjects) {
    for (const name of namesFor(self)) {
      const contracts = contractsOf(self, name);
      const unmet = contracts.find(([contract]) => !isSupplied(supplierOf(self, name, contract)));
      if (unmet) getOrCreate(unsupplied, className(unmet[1]), () => []).push(name);
      else for (const [contract] of contracts) testSupplier(rawIssues, self, name, contract);
    }
  }
  const listed = [...unsupplied].flatMap(([base, names]) => {
    const list = shorten(names.map(String).join(', '), 400);
    const sentence = `${lead} does not supply ${list} (abstract in ${base})`;
    return names.map(name => ({
      attribute: name,
      message: 'is abstract and not supplied',
      sentence,
    }));
  });
  return [...listed, ...rawIssues];
}

function namesFor(self: object): Key[] {
  const parent = parentOf(self);
  if (typeof self === 'function' || isPrototype(self)) return inheritedNames(self);
  return parent && !customised.has(parent) ? inheritedNames(parent) : abstractNames(self);
}

/** The contracts that bind `self`, each with the target that declared it. */
function contractsOf(self: object, name: Key): [Contract, object][] {
  const holders = new Map<Contract, object>();
  for (const {
    traits: { contract },
    holder,
  } of attributesNamed(self, name)) {
    // What an instance may still supply cannot be demanded of its prototype.
    if (contract && (contract.onClass || !isPrototype(self))) holders.set(contract, holder);
  }
  return [...holders];
}

function supplierOf(self: object, name: Key, { onClass }: Contract): Member | undefined {
  const isInstance = typeof self !== 'function' && !isPrototype(self);
  return findMember(onClass && isInstance ? parentOf(self) : self, name);
}

function isSupplied(member: Member | undefined): boolean {
  const attribute = attributeAt(member);
  return attribute
    ? !isAbstract(attribute) && !!attribute.layered.fget
    : member?.own.value !== undefined;
}

function testSupplier(rawIssues: RawIssue[], self: object, name: Key, contract: Contract): void {
  const member = supplierOf(self, name, contract)!;
  const attribute = attributeAt(member);
  if (contract.writable && !(attribute ? isWritable(attribute) : member.own.writable)) {
    rawIssues.push({ attribute: name, message: 'must be writable. Give it a setter' });
  }
  // A getter needs an instance.
  if (!contract.test || (attribute && isPrototype(self))) return;
  try {
    contract.test(readSilently(self, name), self);
  } catch (error) {
    rawIssues.push(...rawIssuesIn(error, self, name));
  }
}
