// A contract is what `abstractAttribute` demands of a subclass. This file finds those that are not
// met.

import { installedNames } from '../../core/descriptors/listing.js';
import {
  attributeAt,
  attributesNamed,
  isAbstract,
  isWritable,
} from '../../core/descriptors/lookup.js';
import { perClass } from '../../core/descriptors/per-class.js';
import type { Write } from '../../core/descriptors/protocol.js';
import type { RawIssue } from '../../core/errors/validation-error.js';
import { readSilently } from '../../core/reactivity/silent-reads.js';
import { isCustomised } from '../../core/state/revision.js';
import type { Key } from '../../core/support/keys.js';
import {
  findMember,
  getOrCreate,
  isPrototype,
  type Member,
  parentOf,
} from '../../core/support/objects.js';
import { className, shorten } from '../../core/support/wording.js';
import { classOf } from '../plan/plan.js';
import { rawIssuesIn } from '../plan/raw-issues.js';

/** What an abstract attribute demands of whoever supplies it. */
export interface Contract {
  readonly writable: boolean;
  readonly onClass: boolean;
  /** Throws if the supplied value is not valid. */
  readonly test: Write | undefined;
}

declare module '../../core/descriptors/traits.js' {
  interface Traits {
    /** Set by `abstractAttribute`. */
    readonly contract?: Contract;
  }
}

const inheritedNames = /* @__PURE__ */ perClass(prototype => abstractNames(prototype));

/** The names that are abstract in `target` or in a base, even if they have been supplied since. */
function abstractNames(target: object): Key[] {
  const isContract = (name: Key): boolean =>
    attributesNamed(target, name).some(({ traits }) => traits.contract);
  return installedNames(target).filter(isContract);
}

/** The issues of each of `subjects`. `lead` begins the sentence that lists what is missing. */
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
  return parent && !isCustomised(parent) ? inheritedNames(parent) : abstractNames(self);
}

/** The contracts that bind `self`, each with the target that declared it. */
function contractsOf(self: object, name: Key): [Contract, object][] {
  const holders = new Map<Contract, object>();
  for (const {
    traits: { contract },
    holder,
  } of attributesNamed(self, name)) {
    // An instance can supply the value itself, so its prototype need not, unless `onClass` is set.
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
  // A getter cannot be run on a prototype, so its value is tested later, on an instance.
  if (!contract.test || (attribute && isPrototype(self))) return;
  try {
    contract.test(self, readSilently(self, name));
  } catch (error) {
    rawIssues.push(...rawIssuesIn(error, self, name));
  }
}

/** What `check` reports about the abstract attributes of an object and of its class. */
export function checkContracts(self: object): RawIssue[] {
  const type = classOf(self);
  return unmetContracts(type ? [self, type] : [self], className(self) || 'The object');
}
