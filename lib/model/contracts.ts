// Finds the abstract attributes that have not been supplied as their contracts demand.

import { demandClass } from '../core/arguments.js';
import { attributeAt, attributesNamed, installationAt } from '../core/lookup.js';
import { findMember, isPrototype, type Member, obtain, parentOf } from '../core/objects.js';
import type { AnyClass, Key } from '../core/protocol.js';
import { invalid, type Issue, worded } from '../core/validation-error.js';
import { className, shorten } from '../core/wording.js';
import { classContext } from '../decorators/dialects.js';
import { isAbstract, isWritable } from '../inheritance/reflection.js';
import { readUnheard } from '../observers/reads.js';
import type { Contract } from './abstract.js';
import { collect } from './issues.js';
import { namesWhere } from './names.js';

const abstractNames = /* @__PURE__ */ namesWhere(
  member => installationAt(member) && attributeAt(member)!.traits.contract,
);

/** Throws if a static or `onClass` abstract attribute is unsupplied. Returns the class. */
export function concrete<Class extends AnyClass>(
  type: Class,
  context?: ClassDecoratorContext,
): Class;
export function concrete(...args: [AnyClass, ...unknown[]]): AnyClass {
  const context = classContext('@concrete', args);
  const [type] = args;
  demandClass('concrete()', type);
  // A standard class decorator runs before the static fields have their values.
  if (context)
    context.addInitializer(function () {
      concrete(this as AnyClass);
    });
  else {
    const lead = `${className(type) || 'The class'} cannot be constructed: it`;
    const issues = unmetContracts([type, type.prototype as object], lead);
    if (issues.length > 0) throw invalid(type, issues);
  }
  return type;
}

/** The issues of each of `subjects`. `lead` begins the sentence that lists what is missing. */
export function unmetContracts(subjects: readonly object[], lead: string): Issue[] {
  const issues: Issue[] = [];
  const unsupplied = new Map<string, Key[]>();
  for (const self of subjects) {
    for (const name of abstractNames(self)) {
      const contracts = contractsOf(self, name);
      const unmet = contracts.find(([contract]) => !isSupplied(supplierOf(self, name, contract)));
      if (unmet) obtain(unsupplied, className(unmet[1]), () => []).push(name);
      else for (const [contract] of contracts) testSupplier(issues, self, name, contract);
    }
  }
  const listed = [...unsupplied].flatMap(([base, names]) => {
    const sentence = `${lead} does not supply ${shorten(names.map(String).join(', '), 400)} (abstract in ${base})`;
    return names.map(name =>
      worded({ attribute: name, message: 'is abstract and not supplied' }, sentence),
    );
  });
  return [...listed, ...issues];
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

function testSupplier(issues: Issue[], self: object, name: Key, contract: Contract): void {
  const member = supplierOf(self, name, contract)!;
  const attribute = attributeAt(member);
  if (contract.writable && !(attribute ? isWritable(attribute) : member.own.writable)) {
    issues.push({ attribute: name, message: 'must be writable. Give it a setter' });
  }
  // A getter needs an instance.
  if (!contract.test || (attribute && isPrototype(self))) return;
  collect(issues, self, name, () => contract.test!(readUnheard(self, name), self));
}
